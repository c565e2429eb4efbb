#pragma once

#include <optional>
#include <string>

#include "backends/arm97/system.h"

namespace trsc::arm97 {

/// Why the system is not minimal, stratified and simply complete, or has two rules with one
/// left-hand side. It goes by the paper's definitions, and shares no code with the steps.
std::optional<std::string> verify(const System& system);

}  // namespace trsc::arm97
