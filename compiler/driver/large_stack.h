#pragma once

#include <functional>

namespace trsc::driver {

/// Runs `job` with a stack on which passes can recurse to rules::max_nesting, and waits for it.
/// Its exceptions reach the caller.
int on_large_stack(const std::function<int()>& job);

}  // namespace trsc::driver
