#pragma once

#include <functional>
#include <string>
#include <vector>

#include "driver/session.h"
#include "tools/testing/limits.h"

namespace trsc::lsp {

/// Does what `trsc run` does with a program and these options of the rewriter, on the standard
/// streams, and gives the exit status.
using Runner = std::function<int(driver::Session&, const flow::Program&, std::vector<std::string>)>;

struct Settings {
  driver::Settings reading;
  testing::Limits limits = {};  ///< For each eval term, in place of the server's own.
  Runner run = {};              ///< Without one, the server starts no process and has no answers.
};

}  // namespace trsc::lsp
