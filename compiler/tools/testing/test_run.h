#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "flow/program.h"
#include "rules/specification.h"
#include "support/sources.h"
#include "tools/testing/limits.h"

/// `trsc test`: the eval terms `A = B` of a specification.
namespace trsc::testing {

struct Outcome {
  std::string place;
  std::string text;
  std::string failure;  ///< Indented lines, without the last line end. Empty if it passed.
  double seconds = 0;
};

struct Suite {
  std::string name;
  std::vector<Outcome> outcomes;
  /// Each with its place and the start of its text.
  std::vector<std::string> used_rules = {};
  std::vector<std::string> unused_rules = {};

  std::size_t failures() const {
    return std::ranges::count_if(outcomes,
                                 [](const Outcome& each) { return !each.failure.empty(); });
  }
};

/// `program` is `written`, translated with probes.
Suite run_tests(const std::string& name, const rules::Specification& written,
                const flow::Program& program, const Sources& sources, const Limits& limits);

}  // namespace trsc::testing
