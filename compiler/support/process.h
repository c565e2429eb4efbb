#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace trsc {

struct ProcessEnd {
  int start_error = 0;  ///< An errno, if it never ran.
  int status = 0;       ///< As waitpid gives it.

  bool has_succeeded() const { return start_error == 0 && status == 0; }
};

/// Waits until a child has ended, through any signals, and gives its status as waitpid does.
int wait_for_child(pid_t child);

/// Runs a program on the PATH, with no shell, and waits. Ctrl-C meanwhile ends only that program.
ProcessEnd run_process(std::vector<std::string> command);

/// Such as "the C compiler 'cc' failed with status 1".
std::string describe(const std::string& c_compiler, ProcessEnd end);

}  // namespace trsc
