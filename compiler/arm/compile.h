#pragma once

#include "arm/program.h"
#include "rules/specification.h"

namespace trsc::arm {

/// Turns lowered rules into one function for each symbol that has any.
Program compile(rules::Specification specification);

}  // namespace trsc::arm
