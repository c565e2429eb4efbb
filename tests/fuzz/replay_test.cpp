// inputs/TARGET/ holds seeds, and what once broke that target. Those named refused-* must get an
// error, and those named accepted-* none.
#include <gtest/gtest.h>

#include "harness/files.h"
#include "harness/paths.h"
#include "targets.h"

namespace {

TEST(Fuzz, KeptInputsEndWell) {
  for (const std::string& target : fuzz::target_names()) {
    const auto paths = harness::files_under(harness::source_path("tests/fuzz/inputs/" + target));
    EXPECT_FALSE(paths.empty()) << target;
    for (const std::string& path : paths) {
      SCOPED_TRACE(path);
      const std::string messages = fuzz::run_target(target, harness::read_file(path));
      const bool is_refused = messages.find("error: ") != std::string::npos;
      const std::string name = path.substr(path.rfind('/') + 1);
      EXPECT_TRUE(name.starts_with(is_refused ? "refused-" : "accepted-")) << messages;
    }
  }
}

}  // namespace
