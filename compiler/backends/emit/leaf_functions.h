#pragma once

#include <string>
#include <vector>

#include "backends/emit/names.h"

namespace trsc::emit {

/// For rtrs_program.call_leaf. A program without leaf functions has none.
inline constexpr const char* call_leaf_name = "trsc_call_leaf";

/// These leaf functions, and part 0, which lets the runtime call them by their return addresses.
void write_leaf_functions(const Names& names, const std::vector<std::uint32_t>& leaf,
                          std::string& out);

}  // namespace trsc::emit
