#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "rules/analysis/term_facts.h"

namespace trsc::lower::packed {

struct Side {
  std::size_t size = 0;  ///< About how many nodes of it would need code.
  bool can_be_packed = true;

  bool exceeds(std::size_t limit) const { return can_be_packed && size > limit; }
};

struct Sides {
  Side left, right;
};

/// Finds how large the sides of rules are, and which of them may be packed.
class Survey {
 public:
  Survey(const rules::Terms& terms, const rules::TermFacts& facts);

  /// For the rules of one function, in the order of trial.
  std::vector<Sides> measure(std::span<rules::Rule* const> rules);

 private:
  /// Adds the functions that a term calls, and gives how many distinct nodes it computes.
  std::size_t find_calls(TermId root, std::vector<rules::SymbolId>& calls);

  const rules::Terms& terms_;
  const rules::TermFacts& facts_;
  std::vector<Side> as_patterns_;
  std::vector<std::size_t> last_walk_;
  std::size_t walks_ = 0;
};

}  // namespace trsc::lower::packed
