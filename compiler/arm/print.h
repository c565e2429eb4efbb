#pragma once

#include <string>

#include "arm/program.h"

namespace trsc::arm {

/// A program that is not optimised, in the notation of the ARM paper.
std::string print(const Program& program);

}  // namespace trsc::arm
