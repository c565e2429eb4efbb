#pragma once

#include <string>

#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::lower {

/// Turns lazy arguments, OBJ strategies and JITty into innermost rules over suspensions.
/// With a lazy second argument of `cons`:
///
///     from(N) = cons(N, from(s(N)))     from(N) = cons(N, suspend(<from(s(N))>))
///     tail(cons(H, T)) = T              tail(cons(H, T)) = force(T)
///
/// where <...> is built without rewriting. Afterwards no symbol is lazy.
/// Functions as values must be lowered first. docs/strategies.md gives the design.
void lower_laziness(rules::Specification& specification, Diagnostics& diagnostics);

/// A line for each function of a specification that is not yet lowered: `if: [{1},{a,b},{2,3}]`.
std::string print_strategies(rules::Specification specification, const Sources& sources);

}  // namespace trsc::lower
