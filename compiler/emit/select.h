#pragma once

#include <functional>
#include <string>

#include "flow/program.h"

namespace trsc::emit {

/// The C statements of a select. `label` names a block.
std::string select(const flow::Program& program, const flow::Exit& exit,
                   const std::function<std::string(flow::BlockId)>& label);

}  // namespace trsc::emit
