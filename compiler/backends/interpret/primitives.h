#pragma once

#include "arm/primitives.h"
#include "rtrs/program.h"

namespace trsc::interpret {

rtrs_any_function* code_of(const arm::Primitive& primitive);

}  // namespace trsc::interpret
