#pragma once

#include <vector>

#include "readers/syntax/tree.h"
#include "support/diagnostics.h"

namespace trsc::readers::syntax {

/// Makes every argument lazy that a context-sensitive system's replacement map leaves out.
/// `positions` count from 1.
void restrict_replacement(Function& function, const std::vector<unsigned>& positions,
                          const Names& names, Diagnostics& diagnostics);

}  // namespace trsc::readers::syntax
