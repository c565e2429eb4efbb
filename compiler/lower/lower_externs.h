#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Gives the i-th `extern` function a first rule that calls Signature::externs[i]:
///
///     f(X1, ..., Xn) = R  if  R := $call_extern(i, [X1, ..., Xn])
///
/// Where the C function doesn't apply, the symbol's own rules are tried. It runs where
/// lower_builtins does.
void lower_externs(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
