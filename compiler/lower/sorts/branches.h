#pragma once

#include "rules/specification.h"

namespace trsc::lower::sorts {

/// Makes each `if_then_else_fi` outside patterns a call of a function of its own, which takes the
/// condition and the branches' variables. So only one branch is rewritten, with no suspension.
///
///     f(X) = if p(X) then g(X) else a fi       f(X) = choose(p(X), X)
///                                              choose(true, X) = g(X)
///                                              choose(false, X) = a
void lower_branches(rules::Specification& specification);

}  // namespace trsc::lower::sorts
