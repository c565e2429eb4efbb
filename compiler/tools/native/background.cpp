#include "tools/native/background.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <thread>

#include "support/output_file.h"
#include "support/process.h"

namespace trsc::native {
namespace {

constexpr int niceness = 10;
constexpr int lifeline_descriptor = 3;
constexpr long most_descriptors_closed = 65536;
constexpr std::chrono::milliseconds waiting_step{50};

std::filesystem::path own_file(const Job& job, std::string_view suffix) {
  return job.cache.file(fmt::format("{}.{}", job.specification, suffix));
}

/// Gives false if a newer job has come, and nobody waits for this one. The lock lasts until this
/// process and its C compiler have ended, however they end.
bool take_turn(const Job& job) {
  const int lock = open(own_file(job, "lock").c_str(), O_RDWR | O_CREAT, S_IRUSR | S_IWUSR);
  std::string why;
  if (lock < 0 || !write_output(own_file(job, "next"), std::to_string(getpid()), why)) return false;
  while (flock(lock, LOCK_EX | LOCK_NB) != 0) {
    if (errno != EWOULDBLOCK) return true;  // Without locks, some work may be done twice.
    pid_t newest = 0;
    pollfd waiter{lifeline_descriptor, 0, 0};
    std::ifstream(own_file(job, "next")) >> newest;
    if (job.cache.has(job.key) || (newest != getpid() && poll(&waiter, 1, 0) > 0)) return false;
    std::this_thread::sleep_for(waiting_step);
  }
  return true;
}

/// Gives why it has failed, or nothing.
std::string compile(const Job& job, const std::string& text) {
  const std::filesystem::path source = own_file(job, fmt::format("work.{}.c", getpid()));
  const std::filesystem::path object = own_file(job, fmt::format("work.{}.so", getpid()));
  std::string why;
  if (!write_output(source, text, why))
    return fmt::format("cannot write '{}': {}", source.string(), why);
  std::vector<std::string> command = job.c_compiler;
  command.insert(command.end(), {"-o", object, source});
  if (const ProcessEnd end = run_process(command); !end.has_succeeded()) {
    why = describe(command[0], end);
  } else if (!job.cache.store(object, job.key)) {
    why = "the compiled code does not fit the cache or its disk";
  }
  std::error_code ignored;
  std::filesystem::remove(source, ignored);
  std::filesystem::remove(object, ignored);
  return why;
}

/// A reader of this run's output must see its end, and Ctrl-C must not end the compiler.
void leave_surroundings(int lifeline) {
  setsid();
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  for (const int each : {SIGINT, SIGTERM, SIGHUP}) std::signal(each, SIG_DFL);
  dup2(lifeline, lifeline_descriptor);
  fcntl(lifeline_descriptor, F_SETFD, FD_CLOEXEC);
  const int nowhere = open("/dev/null", O_RDWR);
  for (int each = 0; each < lifeline_descriptor; ++each) dup2(nowhere, each);
  const long end = std::min(sysconf(_SC_OPEN_MAX), most_descriptors_closed);
  for (int each = lifeline_descriptor + 1; each < end; ++each) close(each);
  [[maybe_unused]] const int lowered = nice(niceness);
}

[[noreturn]] void work(const Job& job, const std::function<std::string()>& make_c, int lifeline) {
  leave_surroundings(lifeline);
  if (!take_turn(job)) _exit(0);
  std::string why;
  try {
    if (!job.cache.has(job.key)) why = compile(job, make_c());
  } catch (const std::exception& error) {
    why = error.what();
  }
  std::error_code ignored;
  if (why.empty()) {
    job.cache.set_last_key(job.specification, job.key);
    std::filesystem::remove(own_file(job, "failed"), ignored);
  } else {
    std::ofstream(own_file(job, "failed")) << why << '\n';
  }
  _exit(0);
}

}  // namespace

// The first child ends at once, so that nobody has to reap the second. Each side of the pipe sees
// when the other is closed.
void compile_in_background(const Job& job, const std::function<std::string()>& make_c,
                           Patience patience) {
  std::array<int, 2> lifeline{};
  if (pipe(lifeline.data()) != 0) return;
  const pid_t child = fork();
  if (child == 0) {
    close(lifeline[0]);
    if (fork() == 0) work(job, make_c, lifeline[1]);
    _exit(0);
  }
  close(lifeline[1]);
  if (child > 0) wait_for_child(child);
  pollfd end{lifeline[0], POLLIN, 0};
  poll(&end, 1, static_cast<int>(patience.count()));
  close(lifeline[0]);
}

std::optional<std::string> last_failure(const Job& job) {
  std::ifstream log(own_file(job, "failed"));
  std::string line;
  std::getline(log, line);
  return log.is_open() ? std::optional(line) : std::nullopt;
}

}  // namespace trsc::native
