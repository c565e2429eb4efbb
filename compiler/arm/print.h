#pragma once

#include <string>

#include "arm/program.h"

namespace trsc::arm {

/// A program that is not optimised, as an .arm file that text::read takes back.
std::string print(const Program& program);

}  // namespace trsc::arm
