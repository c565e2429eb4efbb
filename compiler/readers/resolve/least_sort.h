#pragma once

#include <string>

#include "readers/resolve/term_resolver.h"

namespace trsc::readers::resolve {

/// The least sort of a term that SortChecker has passed, which may be generic, a list's or a
/// function's. Empty if no declaration gives it one.
///
///     s(z)                 NzNat             the least result among the declarations that fit
///     map(some)            ?A* -> Option(?A)*
std::string least_sort_text(Declarations& declarations, const ResolvedTerm& term,
                            const std::vector<RuleVariable>& variables);

}  // namespace trsc::readers::resolve
