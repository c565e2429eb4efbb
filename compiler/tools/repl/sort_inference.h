#pragma once

#include "tools/repl/term_sorts.h"

namespace trsc::repl {

/// sort_of_term for the syntax of .trs, where a sort may be generic, a list's or a function's.
///
///     s(z)                 NzNat             the least result among the declarations that fit
///     map(some)            ?A* -> Option(?A)*
///
/// What is not declared has any sort.
SortReport infer_sort(const rules::Specification& specification, const Sources& sources,
                      std::string_view term);

}  // namespace trsc::repl
