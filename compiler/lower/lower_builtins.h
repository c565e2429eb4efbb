#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Gives each symbol with a `builtin` a first rule that calls the runtime's primitive of that name:
///
///     int_add(A, B) = R  if  R := $int_add(A, B)
///
/// Where the primitive doesn't apply, the symbol's own rules are tried. Tests give the constants
/// named `true` and `false`. The operations are listed in include/rtrs/primitives/.
void lower_builtins(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
