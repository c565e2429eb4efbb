#pragma once

#include <cstdint>
#include <vector>

#include "arm/match/literals.h"
#include "arm/match/row.h"

namespace trsc::arm::match {

/// The function that tries these rules in order.
Function decision_tree(const Input& input, LiteralCases& cases, unsigned arity,
                       const std::vector<std::uint32_t>& rules);

}  // namespace trsc::arm::match
