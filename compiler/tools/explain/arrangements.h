#pragma once

#include <functional>

#include "tools/explain/workbench.h"

namespace trsc::explain {

/// Lets a matcher that takes elements from the front serve multisets too. It calls `attempt` with
/// each way to put `count` of the elements before the others, until that gives true or `budget` is
/// used up. Gives whether it did give true.
bool try_arrangements(Workbench& bench, const Slice& elements, std::size_t count,
                      std::size_t& budget, const std::function<bool(const Slice&)>& attempt);

}  // namespace trsc::explain
