#pragma once

#include "flow/program.h"

namespace trsc::flow {

/// Decides what each safe point and each resumed call must check, and adds to the program's slack
/// what the function takes from the nursery and the stack between checks.
void settle_safe_points(Function& function, Program& program);

}  // namespace trsc::flow
