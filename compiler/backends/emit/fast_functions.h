#pragma once

#include <string>

#include "backends/emit/names.h"

namespace trsc::emit {

/// The fast functions, for the compilers that take them; nothing if the program has none.
std::string fast_functions_text(const Names& names);

}  // namespace trsc::emit
