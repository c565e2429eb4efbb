#pragma once

#include "lower/sorts/type_analysis.h"

namespace trsc::lower::sorts {

/// Moves a rule for `A + B` ahead of one for `N:Nat` where no term matches both. One select on the
/// operator then comes before the sort tests, and spares them.
///
///     eval(N:Nat) = N          eval(A + B) = ...
///     eval(A + B) = ...        eval(N:Nat) = N
void put_sort_tests_last(rules::Specification& specification, const SortedSignature& sorted,
                         const TypeAnalysis& analysis);

}  // namespace trsc::lower::sorts
