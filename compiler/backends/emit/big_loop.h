#pragma once

#include <string>
#include <vector>

#include "backends/emit/names.h"

namespace trsc::emit {

std::string part_name(std::uint32_t part);

/// One part of the big loop, with these functions: a C function that runs for as long as the return
/// address on top of the control stack is its own.
std::string part_text(const Names& names, std::uint32_t part,
                      const std::vector<std::uint32_t>& members);

}  // namespace trsc::emit
