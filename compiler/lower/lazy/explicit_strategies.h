#pragma once

#include "lower/lazy/program.h"

namespace trsc::lower::lazy {

/// Turns each OBJ `strat` into lazy arguments: a function for each attempt at the top, which
/// passes the call on to the next when no rule applies.
void expand_explicit_strategies(Program& program);

}  // namespace trsc::lower::lazy
