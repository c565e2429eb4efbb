#pragma once

#include <string>

#include "arm/program.h"
#include "arm/text/spelling.h"

namespace trsc::arm::text {

/// What the optimiser has decided about symbols and functions, as comment lines:
///
///     % count s: z
///     % plus: loops under a count
///
/// It is empty for a program that has not been optimised.
std::string print_annotations(const Program& program, const Spelling& spelling);

}  // namespace trsc::arm::text
