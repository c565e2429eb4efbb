// The command line.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace rogue {

enum Status { done = 0, fault = 1, wrong_usage = 2, limit_reached = 3 };

struct Input {
  bool is_file;
  std::string text;  // the path, or the expressions
};

struct Options {
  bool micro = false;
  std::size_t max_memory = 0;
  std::vector<Input> inputs;
  std::optional<Status> early_exit;  // after --help, --version or a message about the usage
};

Options parse_options(int argc, char** argv);

}  // namespace rogue
