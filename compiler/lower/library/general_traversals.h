#pragma once

#include <vector>

#include "lower/library/workshop.h"

/// The library's own traversals serve a function that is known only at run time. Two of their
/// helpers need a rule for each symbol of the specification. `is_callable` is Workshop::callable.
namespace trsc::lower::library {

/// The library finds out that no rule applies by a stuck call, which a total function can't give:
///
///     attempt(f(A), g(X)) = [h(A, X)]      for the rule f(A, g(X)) = h(A, X)
///     attempt(f(A), T) = []
void complete_attempt(Workshop& workshop, const std::vector<bool>& is_callable);

/// A stuck call may no longer be one when its arguments have changed:
///
///     renormalise(T, 17, [X, Y]) = f(X, Y)      where f is symbol 17
///
/// A pattern `f(_, _)` would make the optimiser expect stuck calls of f everywhere.
void complete_renormalise(Workshop& workshop, const std::vector<bool>& is_callable);

}  // namespace trsc::lower::library
