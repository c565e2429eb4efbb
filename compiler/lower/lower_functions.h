#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns functions as values into first-order rules: a symbol for each number of arguments that
/// a function can have, and for applied variables a function that adds arguments to those.
///
///     twice(F, X) = F(F(X))      twice(F, X) = apply(F, apply(F, X))
///     go = twice(s, z)           go = twice(s/0, z)
///                                apply(s/0, X) = s(X)    and so for each symbol that F may be
///
/// This is defunctionalisation. Afterwards each Apply has as many children as its symbol's arity.
void lower_functions(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
