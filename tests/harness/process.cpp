#include "harness/process.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <ostream>
#include <stdexcept>

namespace harness {
namespace {

constexpr int kNotStarted = 127;
constexpr int kSignalled = 128;
// A command that prints for ever is stopped here, before it fills the machine.
constexpr std::size_t kMostOutput = std::size_t{1} << 30;

long long now_in_milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::runtime_error("cannot make a pipe");
    read_end = ends[0];
    write_end = ends[1];
  }
  int read_end;
  int write_end;
};

void close_once(int& descriptor) {
  if (descriptor >= 0) close(descriptor);
  descriptor = -1;
}

void require(bool done, const std::string& what) {
  if (done) return;
  std::perror(what.c_str());
  _exit(kNotStarted);
}

template <typename Resource>
void limit(Resource resource, std::size_t bytes) {
  const rlimit both{bytes, bytes};
  require(bytes == 0 || setrlimit(resource, &both) == 0, "setrlimit");
}

[[noreturn]] void become(Arguments command, RunOptions options) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGINT, SIG_DFL);
  require(options.folder.empty() || chdir(options.folder.c_str()) == 0, options.folder);
  if (!options.output_file.empty()) {
    const int file = open(options.output_file.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
    require(file >= 0 && dup2(file, STDOUT_FILENO) >= 0, options.output_file);
  }
  setenv("XDG_CACHE_HOME", "/dev/null", 1);  // The prompt then keeps no compiled code.
  setenv("TRSC_VERIFY", "1", 1);             // trsc then verifies the ARM program after each pass.
  // glibc's putenv removes a name that has no value.
  for (std::string& setting : options.environment) putenv(setting.data());
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  limit(RLIMIT_STACK, options.stack_bytes);
  limit(RLIMIT_FSIZE, options.file_bytes);
  limit(RLIMIT_AS, options.address_bytes);
  execvp(words[0], words.data());
  std::perror(words[0]);
  _exit(kNotStarted);
}

void receive(int& descriptor, std::string& text) {
  std::array<char, 65536> buffer;
  const ssize_t count = read(descriptor, buffer.data(), buffer.size());
  if (count > 0) {
    text.append(buffer.data(), static_cast<std::size_t>(count));
  } else if (count == 0 || errno != EINTR) {
    close_once(descriptor);
  }
}

std::string abridged(const std::string& text) {
  constexpr std::size_t kShown = 4000;
  if (text.size() <= kShown) return text;
  return text.substr(0, kShown / 2) + "\n...\n" + text.substr(text.size() - kShown / 2);
}

}  // namespace

std::string describe(const Outcome& outcome) {
  return (outcome.timed_out ? "timed out" : "status " + std::to_string(outcome.status)) +
         "\n--- standard output\n" + abridged(outcome.out) + "--- standard error\n" +
         abridged(outcome.err);
}

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << describe(outcome);
}

Outcome run(const Arguments& command, const RunOptions& options) {
  return Process(command, options).finish();
}

Process::Process(const Arguments& command, const RunOptions& options)
    : deadline_(now_in_milliseconds() + options.timeout_seconds * 1000LL), unsent_(options.input) {
  std::signal(SIGPIPE, SIG_IGN);  // A command need not read all of its input.
  const Pipe input;
  const Pipe output;
  const Pipe errors;
  id_ = fork();
  if (id_ < 0) throw std::runtime_error("cannot fork");
  if (id_ == 0) {
    dup2(input.read_end, STDIN_FILENO);
    dup2(output.write_end, STDOUT_FILENO);
    dup2(options.merge_streams ? output.write_end : errors.write_end, STDERR_FILENO);
    become(command, options);
  }
  setpgid(id_, id_);
  for (const int end : {input.read_end, output.write_end, errors.write_end}) close(end);
  input_ = input.write_end;
  output_ = output.read_end;
  errors_ = errors.read_end;
  fcntl(input_, F_SETFL, O_NONBLOCK);
}

Process::~Process() {
  if (id_ > 0) reap();
}

void Process::signal(int number) const {
  if (id_ > 0) kill(id_, number);
}

std::string Process::read_until(const std::string& end) {
  while (outcome_.out.find(end) == std::string::npos && exchange()) {
  }
  const std::size_t found = outcome_.out.find(end);
  std::string text =
      outcome_.out.substr(0, found == std::string::npos ? found : found + end.size());
  outcome_.out.erase(0, text.size());
  return text;
}

Outcome Process::finish() {
  if (id_ < 0) return outcome_;
  closing_ = true;
  while (exchange()) {
  }
  // The streams can close before the command ends. WNOWAIT keeps its id ours until reap().
  while (!outcome_.timed_out) {
    siginfo_t ended{};
    waitid(P_PID, static_cast<id_t>(id_), &ended, WEXITED | WNOHANG | WNOWAIT);
    if (ended.si_pid != 0) break;
    outcome_.timed_out = milliseconds_left() == 0;
    usleep(500);
  }
  reap();
  return outcome_;
}

// Moves some bytes each way. False when there is nothing more to wait for.
bool Process::exchange() {
  const bool sending = sent_ < unsent_.size();
  if (closing_ && !sending) close_once(input_);
  if (output_ < 0 && errors_ < 0) return false;
  if (milliseconds_left() == 0 || outcome_.out.size() + outcome_.err.size() > kMostOutput) {
    outcome_.timed_out = true;
    return false;
  }
  std::array<pollfd, 3> ends{
      {{sending ? input_ : -1, POLLOUT, 0}, {output_, POLLIN, 0}, {errors_, POLLIN, 0}}};
  poll(ends.data(), ends.size(), milliseconds_left());
  if (ends[0].revents != 0) {
    const ssize_t count = ::write(input_, unsent_.data() + sent_, unsent_.size() - sent_);
    if (count >= 0) sent_ += static_cast<std::size_t>(count);
    if (count < 0 && errno == EPIPE) close_once(input_);
  }
  if (ends[1].revents != 0) receive(output_, outcome_.out);
  if (ends[2].revents != 0) receive(errors_, outcome_.err);
  return true;
}

int Process::milliseconds_left() const {
  return static_cast<int>(std::max(deadline_ - now_in_milliseconds(), 0LL));
}

void Process::reap() {
  kill(-id_, SIGKILL);
  int status = 0;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  outcome_.status = WIFSIGNALED(status) ? kSignalled + WTERMSIG(status) : WEXITSTATUS(status);
  id_ = -1;
  for (int* end : {&input_, &output_, &errors_}) close_once(*end);
}

}  // namespace harness
