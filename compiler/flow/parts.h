#pragma once

#include "flow/program.h"

namespace trsc::flow {

/// Cuts the big loop into parts that a C compiler takes in linear time, and numbers the return
/// addresses.
void assign_parts(Program& program);

}  // namespace trsc::flow
