#pragma once

#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "arm/program.h"

namespace trsc::optimize {

/// In the order in which they run.
std::vector<std::string> pass_names();

/// Is told, after each pass that ran, in how many places that pass changed the program.
using Observer = std::function<void(const std::string& pass, std::size_t changes)>;

void optimize(arm::Program& program, const std::set<std::string>& disabled,
              const Observer& observe);

}  // namespace trsc::optimize
