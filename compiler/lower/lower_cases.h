#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Makes rules fit for the enumerator's *cases*: terms with unknowns, each of which stands for many
/// values. What a case rewrites to must hold for all of those, and the rewriting must end.
///
///     f(0) = a                   f(0) = a
///     f(N) = b                   f(N) = b  when N can't be 0
///
///     g(N) = a  when N < 3       g(N) = a  when N < 3
///     g(N) = b                   g(N) = undecided  when N < 3 is neither true nor false
///                                g(N) = b
///
///     h(N) = if(N == 0, a, h(N - 1))     its `if` gives up where it would rewrite both branches
///
///     size([X, L*]) = 1 + size([L*])     also for a list whose tail is unknown
///
/// Terms without unknowns keep their normal forms.
void lower_cases(rules::Specification& specification, Diagnostics& diagnostics);

/// Gives Specification::evaluator its rule, which calls the input function:
///
///     evaluate(X) = evaluate(X)          evaluate(X) = (input)(X)
void lower_evaluator(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
