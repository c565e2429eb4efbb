#pragma once

#include <string>

#include "flow/program.h"

namespace trsc::emit {

std::string part_name(std::uint32_t part);

/// The plain functions, their tables, and the parts of the big loop.
void write_code(const flow::Program& program, std::string& out);

}  // namespace trsc::emit
