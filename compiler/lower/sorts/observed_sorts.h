#pragma once

#include <vector>

#include "lower/sorts/sort_automaton.h"

namespace trsc::lower::sorts {

/// The sorts that terms must show at run time: those that patterns and memberships ask for, and
/// those of the arguments on which they depend. No other sort needs a variant. `full` is the
/// automaton that observes all sorts.
SortSet observed_sorts(const SortedSignature& sorted, const SortAutomaton& full,
                       const rules::Specification& specification);

/// An operation's declarations, grouped by their arguments' kinds. Each group ends with one on
/// those kinds, and keeps only the declarations that tell more of the observed sorts.
std::vector<std::vector<rules::Profile>> groups_of(const SortedSignature& sorted,
                                                   const Operation& operation,
                                                   const SortSet& observed);

}  // namespace trsc::lower::sorts
