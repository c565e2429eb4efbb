#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns each `?=` into a function that holds the rest of its rule:
///
///     f(X) = g(X, N) when ok(N) ?= h(X)     f(X) = f1(h(X), X)
///                                           f1(ok(N), X) = g(X, N)
///                                           f1(Failure, X) = Failure
///
/// Where a later condition may fail, f1 only reports which of the three has happened, so that the
/// next rule of f can still be tried. Either way the call of g stays a tail call.
///
/// Under Observed::steps the origin after such a rule's stands for its passing a failure on. That
/// is the same rule with one more variable, which is its right side.
void lower_failures(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
