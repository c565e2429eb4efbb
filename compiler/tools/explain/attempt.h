#pragma once

#include <string>
#include <vector>

#include "tools/explain/workbench.h"

namespace trsc::explain {

/// Tries the rule on a stuck call of its function, and gives lines that say where it failed. Of
/// the ways to divide lists, they tell of the first that got furthest.
std::vector<std::string> why_not(Workbench& bench, const Theory& theory, const rules::Rule& rule,
                                 Word call);

}  // namespace trsc::explain
