// Includes point one way: a file includes only its own layer and those before it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <optional>

#include "harness/harness.h"

namespace {

using namespace harness;

// Each layer is some folders or files, which may not include one another.
using Layers = std::vector<std::vector<std::string>>;

// clang-format off
const Layers compiler_layers = {
    {"support/"},
    {"rules/"},
    {"readers/"},
    {"check/", "lower/"},
    {"arm/"},
    {"optimize/"},
    {"flow/"},
    {"speculate/", "incremental/"},
    {"backends/emit/", "backends/bytecode/", "backends/arm97/"},
    {"driver/"},
    {"tools/explain/", "tools/native/", "tools/format/", "tools/repl/"},
    {"tools/testing/"},
    {"tools/lsp/"},
    {"tools/cli/"},
    {"main.cpp"},
};

const Layers runtime_layers = {
    {"engine.h", "sorts/operations.h"},
    {"program_tables.", "sorts/order."},
    {"core/", "code.c", "suspension.c", "packed/"},
    {"values/", "bytecode/"},
    {"multisets/"},
    {"mcrl2/"},
    {"text/"},
    {"transitions/"},
    {"sorts/", "probes/", "api/"},
    {"main/"},
};
// clang-format on

struct Home {
  std::size_t layer;
  std::string name;
};

std::optional<Home> home_of(const Layers& layers, const std::string& path) {
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    for (const std::string& name : layers[layer]) {
      if (path.starts_with(name)) return Home{layer, name};
    }
  }
  return std::nullopt;
}

std::vector<std::string> quoted_includes(const std::string& text) {
  const std::string start = "#include \"";
  std::vector<std::string> paths;
  for (const std::string& line : lines_of(text)) {
    if (line.starts_with(start))
      paths.push_back(line.substr(start.size(), line.find('"', start.size()) - start.size()));
  }
  return paths;
}

std::vector<std::string> violations(const Layers& layers, const std::string& root) {
  std::vector<std::string> found;
  for (const std::string& path : files_under(root)) {
    if (!path.ends_with(".h") && !path.ends_with(".c") && !path.ends_with(".cpp")) continue;
    const std::string file = path.substr(root.size());
    const auto home = home_of(layers, file);
    if (!home) {
      found.push_back(file + " is in no layer");
      continue;
    }
    for (const std::string& included : quoted_includes(read_file(path))) {
      const auto target = home_of(layers, included);
      if (target && target->layer >= home->layer && target->name != home->name)
        found.push_back((file + " includes ").append(included));
    }
  }
  return found;
}

TEST(Includes, PointOneWayInTheCompiler) {
  EXPECT_THAT(violations(compiler_layers, source_path("compiler/")), testing::IsEmpty());
}

TEST(Includes, PointOneWayInTheRuntime) {
  EXPECT_THAT(violations(runtime_layers, source_path("runtime/")), testing::IsEmpty());
}

TEST(Includes, AnyOtherWayIsFound) {
  const TemporaryFolder folder;
  folder.write("low/a.h", "#include \"high/b.h\"\n#include \"low/c.h\"\n");
  folder.write("high/b.h", "#include \"low/c.h\"\n#include \"beside/d.h\"\n");
  folder.write("new/e.h", "");
  EXPECT_THAT(violations({{"low/"}, {"high/", "beside/"}}, folder.path() + "/"),
              testing::ElementsAre("high/b.h includes beside/d.h", "low/a.h includes high/b.h",
                                   "new/e.h is in no layer"));
}

}  // namespace
