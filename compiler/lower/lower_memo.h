#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Moves the rules of each `memo` function f to a hidden twin f', and wraps that in look-ups:
///
///     f(Xs)  = R  if  R := $memo_find(<f(Xs)>)
///     f(Xs)  = R  if  V := f'(Xs), R := $memo_keep(<f(Xs)>, V)
///     f'(Xs) = <f(Xs)>  after all its other rules
///
/// where <...> is built without rewriting. So stuck terms, and patterns that mention f, are what
/// they were. It runs after the passes that reorder rules.
void lower_memo(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
