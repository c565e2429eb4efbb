// The larger examples that use Std, and its reference.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "harness/harness.h"
#include "readers/trs/library.h"
#include "readers/trs/trs_grammar.h"

namespace {

using namespace harness;

TEST(Examples, PassTheirOwnTests) {
  Arguments command{"test", "-Werror", source_path("examples/python/tidy.trs")};
  for (const std::string& path : files_under(source_path("examples/ml"), ".trs"))
    command.push_back(path);
  const Outcome outcome = run_trsc(command);
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_THAT(outcome.out, testing::HasSubstr("ml.trs: 9 tests, 0 failed"));
}

TEST(Examples, TheMlRunsAProgram) {
  for (const Mode mode : {Mode::Compiled, Mode::Interpreted}) {
    const Outcome outcome =
        Rewriter(source_path("examples/ml/ml.trs"), mode)
            .run({"--input", "text", "--output", "text", source_path("examples/ml/program.ml")});
    EXPECT_EQ(outcome.out, read_file(source_path("examples/ml/program.expected"))) << outcome;
  }
}

TEST(Examples, PythonIsTidied) {
  const std::string folder = source_path("examples/python/");
  const Outcome tree =
      run({"python3", folder + "to_json.py"}, {.input = read_file(folder + "sample.txt")});
  const Rewriter rewriter(folder + "tidy.trs", Mode::Interpreted);
  const Outcome tidied = rewriter.run({"--input=json", "--output=json"}, {.input = tree.out});
  EXPECT_EQ(run({"python3", folder + "from_json.py"}, {.input = tidied.out}).out,
            read_file(folder + "sample.expected"));
  EXPECT_EQ(rewriter.run({"--input=json", "--apply=unused"}, {.input = tree.out}).out,
            "[\"os\",\"unused\"]\n");
}

/// Each public declaration as `name(sorts) : sort`, with the sorts as they are written.
std::set<std::string> declarations_of_library() {
  trsc::Sources sources;
  trsc::Diagnostics diagnostics;
  trsc::readers::Context context{sources, diagnostics, {}};
  trsc::readers::syntax::Tree tree;
  const std::string_view text = trsc::readers::trs::library_text();
  const auto file = trsc::readers::trs::parse_file(context, sources.add("", text), tree, true);
  std::set<std::string> found;
  for (const auto& function : file.module.functions) {
    if (function.is_private || function.name.barred) continue;
    std::string_view rest = text.substr(function.name.place.offset);
    rest = rest.substr(0, rest.find_first_of("{\n"));
    rest.remove_prefix(std::min(rest.find('('), rest.find(" :")));
    found.insert(tree.names[function.name.id] +
                 std::string(rest.substr(0, rest.find_last_not_of(' ') + 1)));
  }
  return found;
}

TEST(Reference, HasEachFunctionOfTheLibraryAndNoOther) {
  const std::string page = read_file(source_path("docs/std.md"));
  std::set<std::string> described;
  std::string examples =
      "imports Std\n"
      R"(
    add(A, B) = A + B  even(N) = N mod 2 == 0  twice(X) = [X, X]  above(A, B) = A > B
    entry(Text, K, V) = "\{Text}\{K}\{V}"  name(var(X)) = X  drop(neg(neg(X))) = X
    m = map_of([(1, 5), (2, 1)])  s = set_of([1, 2])
    eval)";
  for (const std::string& line : lines_of(page.substr(page.find("## The library")))) {
    if (!line.starts_with("| `")) continue;
    described.insert(line.substr(3, line.find('`', 3) - 3));
    const std::size_t example = line.rfind("| `") + 3;
    examples += "\n" + line.substr(example, line.rfind('`') - example);
  }
  EXPECT_EQ(described, declarations_of_library());
  const Outcome outcome = run_trsc({"test", "-w", "-"}, {.input = examples});
  EXPECT_THAT(outcome.out,
              testing::HasSubstr(std::to_string(described.size()) + " tests, 0 failed"))
      << outcome;
}

}  // namespace
