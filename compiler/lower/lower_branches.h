#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Makes each call of a Builtin::branch a call of a function of its own, which takes the condition
/// and the branches' variables. So only one branch is rewritten, with no suspension, and a call
/// that ends a branch is a tail call.
///
///     f(X) = if(p(X), g(X), a)       f(X) = choose(p(X), X)
///                                    choose(true, X) = g(X)
///                                    choose(false, X) = a
///                                    choose(B, X) = if(B, choose(true, X), choose(false, X))
///
/// A reader asks for this by marking a symbol of three arguments, and writes no rules for it. The
/// signature must have the constants `true` and `false`.
///
/// Input terms and lazy places are seen as they are written, so they get a twin of the symbol with
/// lazy branches. A hidden symbol that stands in no lazy place needs none, and so costs nothing.
void lower_branches(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
