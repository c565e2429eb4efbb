// Runs the examples in README.md and docs/, and follows their links. docs/internals/testing.md has
// the rules.
#include <gtest/gtest.h>

#include <algorithm>
#include <span>

#include "harness/harness.h"

namespace {

using namespace harness;
using Lines = std::vector<std::string>;

struct Block {
  std::string info;  // what follows the opening fence
  Lines lines;
};

struct Page {
  std::vector<Block> blocks;
  std::string prose;
};

Page read_page(const std::string& path) {
  Page page;
  std::size_t indent = std::string::npos;  // of the open fence
  for (const std::string& line : lines_of(read_file(path))) {
    const std::size_t start = std::min(line.find_first_not_of(' '), line.size());
    const bool is_fence = line.compare(start, 3, "```") == 0;
    if (indent == std::string::npos && is_fence) {
      page.blocks.push_back({line.substr(start + 3)});
      indent = start;
    } else if (indent == std::string::npos) {
      page.prose += line + "\n";
    } else if (is_fence && start == indent) {
      indent = std::string::npos;
    } else {
      page.blocks.back().lines.push_back(line.substr(std::min(indent, start)));
    }
  }
  return page;
}

std::string joined(const Lines& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + "\n";
  return text;
}

bool matches(std::span<const std::string> expected, std::span<const std::string> printed) {
  if (expected.empty()) return printed.empty();
  if (expected[0] != "...") {
    return !printed.empty() && expected[0] == printed[0] &&
           matches(expected.subspan(1), printed.subspan(1));
  }
  for (std::size_t skipped = 0; skipped <= printed.size(); ++skipped) {
    if (matches(expected.subspan(1), printed.subspan(skipped))) return true;
  }
  return false;
}

// One shell for a whole page, so that `cd`, variables and `$?` carry over.
class Shell {
 public:
  explicit Shell(const std::string& folder)
      : process_({"bash", "--norc"},
                 {.folder = folder,
                  .environment = installed_environment() + Arguments{"XDG_CACHE_HOME=" + folder},
                  .timeout_seconds = 300,
                  .merge_streams = true}) {
    if (!sanitized()) return;
    // A program over a sanitized runtime must load the sanitizers first.
    for (const std::string compiler : {"cc", "c++"}) {
      output_of("function " + compiler + " { command " + compiler +
                " -fsanitize=address,undefined \"$@\"; }");
    }
  }

  Lines output_of(const std::string& command) {
    process_.write("{ " + command + "\n} </dev/null; last=$?; printf '\\36'; (exit $last)\n");
    std::string output = process_.read_until("\36");
    if (!output.ends_with('\36')) throw std::runtime_error(command + " did not end:\n" + output);
    output.pop_back();
    return lines_of(output);
  }

 private:
  Process process_;
};

void check_console(const Lines& lines, Shell& shell) {
  const auto is_command = [](const std::string& line) { return line.starts_with("$ "); };
  for (auto line = lines.begin(); line != lines.end();) {
    ASSERT_TRUE(is_command(*line)) << "a console block starts with: " << *line;
    std::string command = line++->substr(2);
    while (command.ends_with('\\') && line != lines.end()) command += "\n" + *line++;
    const Lines expected(line, std::find_if(line, lines.end(), is_command));
    line += static_cast<std::ptrdiff_t>(expected.size());
    const Lines printed = shell.output_of(command);
    EXPECT_TRUE(matches(expected, printed)) << "$ " << command << "\n--- the page says\n"
                                            << joined(expected) << "--- it printed\n"
                                            << joined(printed);
  }
}

void check_examples(const Page& page) {
  const TemporaryFolder folder;
  ASSERT_EQ(run({"cp", "-r", source_path("examples"), folder.path()}).status, 0);
  Shell shell(folder.path());
  for (const auto& [info, lines] : page.blocks) {
    const std::size_t file = info.find(" file=");
    if (file != std::string::npos) folder.write(info.substr(file + 6), joined(lines));
    if (info == "console") check_console(lines, shell);
  }
}

void check_links(const std::string& path, const std::string& prose) {
  for (std::size_t at = prose.find("]("); at != std::string::npos; at = prose.find("](", at + 1)) {
    const std::string before = prose.substr(0, at);
    if (std::count(before.begin(), before.end(), '`') % 2 == 1) continue;
    const std::string target = prose.substr(at + 2, prose.find_first_of(")#", at) - at - 2);
    if (target.find("://") != std::string::npos) continue;
    EXPECT_TRUE(exists(path.substr(0, path.rfind('/') + 1) + target)) << "no " << target;
  }
}

const bool registered = [] {
  for (const std::string& path : Arguments{source_path("README.md"), source_path("CONTRIBUTING.md"),
                                           source_path("examples/rogue/README.md")} +
                                     files_under(source_path("docs"), ".md")) {
    std::string name = path.substr(source_path().size() + 1);
    if (name.starts_with("docs/") && name != "docs/README.md") name.erase(0, name.find('/') + 1);
    add_test("Pages", name, [path] {
      const Page page = read_page(path);
      check_links(path, page.prose);
      check_examples(page);
    });
  }
  return true;
}();

TEST(Docs, DotsMatchAnyLinesAndNothingElseIsLoose) {
  EXPECT_TRUE(matches(Lines{"a", "...", "d"}, Lines{"a", "b", "c", "d"}));
  EXPECT_TRUE(matches(Lines{"a", "..."}, Lines{"a"}));
  EXPECT_FALSE(matches(Lines{"a", "...", "d"}, Lines{"a", "d", "e"}));
  EXPECT_FALSE(matches(Lines{"a"}, Lines{"a", "b"}));
}

TEST(Docs, TheIndexListsEveryPage) {
  const std::string index = source_path("docs/README.md");
  const std::string text = read_file(index);
  for (const std::string& path : files_under(source_path("docs"), ".md")) {
    const std::string link = "(" + path.substr(source_path("docs/").size()) + ")";
    EXPECT_TRUE(path == index || text.find(link) != std::string::npos) << link;
  }
}

}  // namespace
