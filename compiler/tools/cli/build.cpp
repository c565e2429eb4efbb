#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <sstream>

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

/// $CC is a program's path, or words such as `ccache gcc -m32`, which may be quoted.
Words c_compiler() {
  const char* const variable = std::getenv("CC");
  const std::string text = variable == nullptr ? "" : variable;
  if (text.find('/') != std::string::npos && access(text.c_str(), X_OK) == 0) return {text};
  Words words;
  std::istringstream stream(text);
  for (std::string word;
       stream >> std::ws >> std::quoted(word, stream.peek() == '\'' ? '\'' : '"');)
    words.push_back(word);
  return words.empty() ? Words{"cc"} : words;
}

Words compiler_command(const std::string& source, const std::string& program,
                       const Options& options) {
  Words command = c_compiler();
  for (const Words& words : {Words{"-O2", "-o", program, source}, runtime_header_flags(),
                             options.passed_on, runtime_link_flags(options.linkage)})
    command.insert(command.end(), words.begin(), words.end());
  return command;
}

Status run_compiler(Words command, Linkage linkage) {
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  pid_t child = 0;
  if (const int error = posix_spawnp(&child, words[0], nullptr, nullptr, words.data(), environ)) {
    return complain(fmt::format(
        "cannot run the C compiler '{}': {}; set CC, or use 'trsc run', which needs none",
        command[0], std::strerror(error)));
  }
  // Ctrl-C ends the compiler, and leaves this process to remove its files.
  const auto handler = std::signal(SIGINT, SIG_IGN);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  std::signal(SIGINT, handler);
  if (status == 0) return done;
  const char* const hint =
      linkage == Linkage::Static && WIFEXITED(status)
          ? "; --static needs gcc or clang, and librtrs.a, libgc.a, libgmp.a and libc.a"
          : "";
  return complain(fmt::format("the C compiler '{}' {} {}{}", command[0],
                              WIFSIGNALED(status) ? "was ended by signal" : "failed with status",
                              WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status), hint));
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
  std::ostringstream bytes;
  if (!(bytes << std::ifstream(program, std::ios::binary).rdbuf()))
    return complain("the C compiler wrote no program");
  return write_result(options.output, bytes.str(), FileKind::Program);
}

}  // namespace trsc::cli
