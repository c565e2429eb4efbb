#pragma once

#include <string>
#include <vector>

#include "backends/emit/names.h"

namespace trsc::emit {

/// These plain functions, and part 0, which lets the runtime call them by their tokens.
void write_plain_functions(const Names& names, const std::vector<std::uint32_t>& plain,
                           std::string& out);

}  // namespace trsc::emit
