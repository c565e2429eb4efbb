#pragma once

#include <map>
#include <string>
#include <vector>

#include "flow/program.h"

namespace trsc::emit {

/// For some functions of a part, the tokens that they most likely return to.
using LikelyReturns = std::map<std::uint32_t, std::vector<std::uint32_t>>;

std::string token_label(std::uint32_t token);

/// A function's blocks. Those of a part jump to its labels `resume`, `collect` and `leave`.
void write_body(const flow::Program& program, std::uint32_t function, const LikelyReturns& returns,
                std::string& out);

}  // namespace trsc::emit
