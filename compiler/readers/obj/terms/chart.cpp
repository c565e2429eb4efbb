#include "readers/obj/terms/chart.h"

#include "readers/resize_block.h"

namespace trsc::readers::obj {

void Chart::Release::operator()(rtrs_chart* chart) const {
  rtrs_empty_chart(chart);
  delete chart;
}

Chart::Chart(const Grammar& grammar, const std::vector<Word>& words, Category goal, int blind_spot)
    : chart_(new rtrs_chart{resize_block}),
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
