#pragma once

#include "lower/sorted/type_analysis.h"

namespace trsc::lower::sorted {

/// Moves a rule for `A + B` ahead of one for `N:Nat` where no term matches both. One select on the
/// operator then comes before the sort tests, and spares them.
void put_sort_tests_last(rules::Specification& specification, const Theory& theory,
                         const TypeAnalysis& analysis);

}  // namespace trsc::lower::sorted
