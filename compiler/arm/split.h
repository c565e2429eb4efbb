#pragma once

#include "arm/program.h"

namespace trsc::arm {

/// Moves pieces of very large functions into functions of their own, since C compilers take
/// more than linear time over one. Names must be expanded.
void split_large_functions(Program& program);

}  // namespace trsc::arm
