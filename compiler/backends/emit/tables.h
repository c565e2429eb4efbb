#pragma once

#include <string>
#include <vector>

#include "flow/program.h"

namespace trsc::emit {

/// The definition of an array that is not empty.
std::string number_array(const std::string& name, const std::vector<unsigned>& numbers);

/// The rtrs_program and all that it points to.
void write_tables(const flow::Program& program, std::string& out);

}  // namespace trsc::emit
