#pragma once

#include <string_view>
#include <vector>

#include "flow/program.h"

namespace trsc::emit {

/// For each function, what to write before a leaf one's type: how the C compiler should inline it.
std::vector<std::string_view> inlining_marks(const flow::Program& program);

}  // namespace trsc::emit
