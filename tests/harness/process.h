// Running a command, without a shell:
//
//   const Outcome outcome = run({trsc_path(), "run", file, "-"}, {.input = "f(a)\n"});
//   EXPECT_EQ(outcome.status, 0) << outcome;
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

namespace harness {

using Arguments = std::vector<std::string>;

struct RunOptions {
  std::string input;                     // standard input
  std::string folder;                    // where it runs, if not here
  std::vector<std::string> environment;  // NAME=VALUE sets, NAME alone unsets
  int timeout_seconds = 120;
  std::string output_file;        // standard output goes here, such as /dev/full
  bool merge_streams = false;     // standard error goes into Outcome::out
  std::size_t stack_bytes = 0;    // ulimit -s; 0 leaves a limit as it is
  std::size_t address_bytes = 0;  // ulimit -v
  std::size_t file_bytes = 0;     // ulimit -f
};

struct Outcome {
  int status = 0;  // as a shell gives it: 128 + N after signal N, 127 if it could not be started
  std::string out;
  std::string err;
  bool timed_out = false;
};

// The status and both streams, abridged, for a failure message.
std::string describe(const Outcome& outcome);
std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

// The first argument is the program, found on the PATH.
Outcome run(const Arguments& command, const RunOptions& options = {});

// A command that a test talks to through pipes. It is killed, with its children, when this goes.
class Process {
 public:
  explicit Process(const Arguments& command, const RunOptions& options = {});
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  void write(const std::string& text) { unsent_ += text; }

  // Sends what was written, and gives the new output up to and including `end`; or, if the command
  // ends or times out first, all the new output.
  std::string read_until(const std::string& end = "\n");

  void signal(int number) const;

  // Closes standard input and waits. Outcome::out holds what read_until has not given.
  Outcome finish();

 private:
  bool exchange();
  int milliseconds_left() const;
  void reap();

  int id_ = -1;
  int input_ = -1;
  int output_ = -1;
  int errors_ = -1;
  long long deadline_;
  std::string unsent_;
  std::size_t sent_ = 0;
  bool closing_ = false;
  Outcome outcome_;
};

}  // namespace harness
