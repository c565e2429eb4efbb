#pragma once

#include "flow/program.h"

namespace trsc::flow {

/// Cuts the big loop into parts that a C compiler takes in linear time, and numbers the tokens.
/// `starts_group` says of each function whether those before it never call it.
void assign_parts(Program& program, const std::vector<bool>& starts_group);

}  // namespace trsc::flow
