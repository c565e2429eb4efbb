#pragma once

#include "flow/program.h"

namespace trsc::speculate {

/// Makes the big loop and the leaf functions check each field that they write, since fast code
/// takes its type for granted. So `r3 = Build cons r1 r2` gets `Expect small r1` before it, unless
/// r1 is a literal or was read from a field of that type since the last call.
void expect_fields(flow::Program& program);

}  // namespace trsc::speculate
