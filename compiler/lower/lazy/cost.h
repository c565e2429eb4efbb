#pragma once

#include "lower/lazy/program.h"

namespace trsc::lower::lazy {

/// Sets each function's `cheap`. Such a call always ends, and is made at once rather than delayed.
void find_cheap_functions(Program& program);

}  // namespace trsc::lower::lazy
