#include "readers/obj/terms/chart.h"

#include <cstdlib>
#include <new>

namespace trsc::readers::obj {
namespace {

/// The parser holds all its blocks in the chart, so an exception may pass through it.
void* resize_chart_block(void* /*context*/, void* block, std::size_t size) {
  // NOLINTBEGIN(cppcoreguidelines-no-malloc): the C side needs realloc's contract.
  if (size == 0) {
    std::free(block);
    return nullptr;
  }
  void* const resized = std::realloc(block, size);
  // NOLINTEND(cppcoreguidelines-no-malloc)
  if (resized == nullptr) throw std::bad_alloc();
  return resized;
}

}  // namespace

void Chart::Release::operator()(rtrs_chart* chart) const {
  rtrs_empty_chart(chart);
  delete chart;
}

Chart::Chart(const Grammar& grammar, const std::vector<Word>& words, Category goal, int blind_spot)
    : chart_(new rtrs_chart{resize_chart_block}),
      result_(rtrs_fill_chart(chart_.get(), &grammar.indexed(), words.data(),
                              static_cast<int>(words.size()), goal, blind_spot)) {}

std::vector<Part> Chart::expected() const {
  std::vector<Part> parts;
  while (const rtrs_grammar_part* part = rtrs_expected_part(chart_.get(), parts.size())) {
    parts.push_back({part->terminal, part->category, part->bound, part->sort});
  }
  return parts;
}

std::span<const Step> Chart::steps() {
  std::size_t count = 0;
  const Step* const first = rtrs_parse_steps(chart_.get(), &count);
  return {first, count};
}

}  // namespace trsc::readers::obj
