#include <fmt/format.h>
#include <sys/wait.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "support/process.h"
#include "tools/cli/commands.h"
#include "tools/cli/output.h"
#include "tools/cli/platform.h"
#include "tools/cli/printing_session.h"

namespace trsc::cli {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

class TemporaryFolder {
 public:
  TemporaryFolder() {
    const char* const chosen = std::getenv("TMPDIR");
    const fs::path parent = chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
    path_ = fs::absolute(parent) / "trsc-XXXXXX";
    if (mkdtemp(path_.data()) != nullptr) return;
    throw std::system_error(errno, std::generic_category(),
                            fmt::format("cannot make a folder in '{}'", parent.string()));
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  std::string file(const char* name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

Words compiler_command(const std::string& source, const std::string& program,
                       const Options& options) {
  Words command = c_compiler();
  for (const Words& words : {Words{"-O2", "-o", program, source}, runtime_header_flags(),
                             options.passed_on, runtime_link_flags(options.linkage)})
    command.insert(command.end(), words.begin(), words.end());
  return command;
}

Status run_compiler(const Words& command, Linkage linkage) {
  const ProcessEnd end = run_process(command);
  if (end.has_succeeded()) return done;
  const char* const hint =
      end.start_error != 0 ? "; set CC, or use 'trsc run', which needs none"
      : linkage == Linkage::Static && WIFEXITED(end.status)
          ? "; --static needs gcc or clang, and librtrs.a, libgc.a, libgmp.a and libc.a"
          : "";
  return complain(describe(command[0], end) + hint);
}

}  // namespace

int build(const Options& options) {
  PrintingSession session(options, options.specifications[0]);
  const auto translated = session.with_fast_functions();
  if (!translated || session.would_overwrite_source(options.output)) return fault;
  // A linker that fails removes its output, so it doesn't get the user's path.
  const TemporaryFolder folder;
  const std::string source = folder.file("rewriter.c");
  const std::string program = folder.file("rewriter");
  if (write_result(source, c_text(*translated, options.library)) != done) return fault;
  if (run_compiler(compiler_command(source, program, options), options.linkage) != done)
    return fault;
  std::string why;
  const auto bytes = read_bytes(program, why);
  if (!bytes || bytes->empty()) return complain("the C compiler wrote no program");
  return write_result(options.output, *bytes, FileKind::Program);
}

}  // namespace trsc::cli
