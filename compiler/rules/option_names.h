#pragma once

#include <array>
#include <string_view>

#include "rules/specification.h"

namespace trsc::rules {

/// As `options` and the command line spell them, in the order of Strategy, Order and Stuck.
inline constexpr std::array<std::string_view, 2> strategy_names{"innermost", "jitty"};
inline constexpr std::array<std::string_view, 2> order_names{"written", "specificity"};
inline constexpr std::array<std::string_view, 2> stuck_names{"normal", "error"};

}  // namespace trsc::rules
