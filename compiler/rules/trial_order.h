#pragma once

#include <cstddef>
#include <vector>

#include "rules/specification.h"

namespace trsc::rules {

/// The indices of all rules, such that those of one symbol come in the order in which they are
/// tried: default rules last, and otherwise as written or by specificity.
std::vector<std::size_t> trial_order(const Specification& specification);

}  // namespace trsc::rules
