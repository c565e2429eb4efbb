#pragma once

#include <string>

#include "flow/program.h"

namespace trsc::flow {

/// The blocks of all functions, and then of the fast ones, for people to read:
///
///     function last(r0):
///     0:  safe-point r0 resuming at 5
///         select r0: cons(r1, r2) -> 1; else -> 3
///
/// Nothing reads this text back, and it may change.
std::string print(const Program& program);

}  // namespace trsc::flow
