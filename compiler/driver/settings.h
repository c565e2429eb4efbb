#pragma once

#include <cstdlib>
#include <optional>
#include <string>
#include <vector>

#include "check/warnings.h"
#include "rules/specification.h"

namespace trsc::driver {

/// How a Session compiles. The defaults are those of `trsc` with no flags.
struct Settings {
  std::vector<std::string> include_folders;
  std::string format;                       ///< If it is empty, the file's name and text decide.
  std::optional<rules::Strategy> strategy;  ///< Overrides the specification's own, as does:
  std::optional<rules::Order> order;
  std::optional<rules::Stuck> stuck;

  check::Requests checks;
  bool warnings_are_errors = false;
  bool hide_warnings = false;

  bool instrument = false;
  bool optimize = true;
  std::vector<std::string> disabled_passes;  ///< Of optional_passes().

  // For those who work on trsc.
  bool report_passes = false;
  std::vector<std::string> dumped_passes;               ///< Of all_passes().
  bool verify = std::getenv("TRSC_VERIFY") != nullptr;  ///< After each pass. The tests ask for it.
};

/// The names of the passes, in the order in which they run.
std::vector<std::string> all_passes();
/// Those that can be left out.
std::vector<std::string> optional_passes();

}  // namespace trsc::driver
