#include "support/process.h"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

namespace trsc {

int wait_for_child(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status;
}

ProcessEnd run_process(std::vector<std::string> command) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  pid_t child = 0;
  ProcessEnd end{posix_spawnp(&child, words[0], nullptr, nullptr, words.data(), environ)};
  if (end.start_error != 0) return end;
  const auto handler = std::signal(SIGINT, SIG_IGN);
  end.status = wait_for_child(child);
  std::signal(SIGINT, handler);
  return end;
}

std::string describe(const std::string& c_compiler, ProcessEnd end) {
  if (end.start_error != 0)
    return fmt::format("cannot run the C compiler '{}': {}", c_compiler,
                       std::strerror(end.start_error));
  const bool is_killed = WIFSIGNALED(end.status);
  return fmt::format("the C compiler '{}' {} {}", c_compiler,
                     is_killed ? "was ended by signal" : "failed with status",
                     is_killed ? WTERMSIG(end.status) : WEXITSTATUS(end.status));
}

}  // namespace trsc
