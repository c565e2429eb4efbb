#pragma once

#include <memory>
#include <span>
#include <vector>

#include "readers/obj/terms/grammar.h"

namespace trsc::readers::obj {

using Word = rtrs_chart_word;
using Step = rtrs_parse_step;

/// The parses of some words, by the Earley parser that runtime/text/chart.h describes.
class Chart {
 public:
  /// The last word is Grammar::end. At `blind_spot` it doesn't look ahead, so that `expected` is
  /// complete there.
  Chart(const Grammar& grammar, const std::vector<Word>& words, Category goal,
        int blind_spot = none);

  bool has_parse() const { return result_ == RTRS_PARSED; }
  /// Whether it stopped because the words have too many partial parses.
  bool gave_up() const { return result_ == RTRS_TOO_AMBIGUOUS; }
  /// Without a parse: the first word that none takes, and what could have stood there.
  int stop() const { return chart_->position; }
  std::vector<Part> expected() const;

  /// The current parse, in postfix order.
  std::span<const Step> steps();
  /// After `steps`: goes on to the next parse, if there is one.
  bool next() { return rtrs_next_parse(chart_.get()) != 0; }

 private:
  struct Release {
    void operator()(rtrs_chart* chart) const;
  };

  std::unique_ptr<rtrs_chart, Release> chart_;
  rtrs_chart_result result_;
};

}  // namespace trsc::readers::obj
