#pragma once

#include <cstddef>
#include <cstdlib>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "arm/program.h"

namespace trsc::optimize {

struct Options {
  std::set<std::string> disabled;
  /// Runs the verifier after each pass. Tests ask for that through the environment.
  bool verify = std::getenv("TRSC_VERIFY") != nullptr;
};

/// For each pass that ran, in how many places it changed the program.
using Report = std::map<std::string, std::size_t>;

/// In the order in which they run.
std::vector<std::string> pass_names();

Report optimize(arm::Program& program, const Options& options);

}  // namespace trsc::optimize
