#pragma once

#include <optional>
#include <vector>

#include "lower/lazy/program.h"

namespace trsc::lower::lazy {

/// A small function like `if`, whose first rules only pass its delayed arguments on.
struct Selector {
  std::vector<bool> is_branch;  ///< For each argument: it is lazy, or may be delayed.
  std::vector<Rule> first_rules;
  /// For when none of those applies: the other rules, and the arguments as they then stand.
  std::vector<Rule> other_rules;
  std::vector<Passing> passing_after;
};

/// The function must not be recursive.
std::optional<Selector> as_selector(const Program& program, SymbolId id);

}  // namespace trsc::lower::lazy
