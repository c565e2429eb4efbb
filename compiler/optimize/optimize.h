#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "arm/program.h"

namespace trsc::optimize {

struct Options {
  std::set<std::string> disabled;
};

/// For each pass that ran, in how many places it changed the program.
using Report = std::map<std::string, std::size_t>;

/// In the order in which they run.
std::vector<std::string> pass_names();

Report optimize(arm::Program& program, const Options& options);

}  // namespace trsc::optimize
