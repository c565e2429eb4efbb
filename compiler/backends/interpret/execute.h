#pragma once

#include "rtrs/program.h"

namespace trsc::interpret {

/// The part for every return address of a program whose `interpreter` is its Bytecode.
void execute_part(rtrs_machine* machine);

}  // namespace trsc::interpret
