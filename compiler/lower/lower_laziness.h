#pragma once

#include <string>

#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::lower {

/// Turns lazy arguments, OBJ strategies and JITty into innermost rules over suspensions.
/// Functions as values must be lowered first. docs/strategies.md gives the design.
void lower_laziness(rules::Specification& specification, Diagnostics& diagnostics);

/// A line for each function of a specification that is not yet lowered: `if: [{1},{a,b},{2,3}]`.
std::string print_strategies(rules::Specification specification, const Sources& sources);

}  // namespace trsc::lower
