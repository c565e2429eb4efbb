#include "tools/lsp/background.h"

#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "support/process.h"

namespace trsc::lsp {
namespace {

/// It also ends a job whose server has been killed.
constexpr unsigned seconds_a_job = 60;
constexpr int server_descriptors = 64;

[[noreturn]] void run_job(const std::function<void(const Background::Send&)>& job, int output) {
  // The editor waits for the server's streams to close.
  for (int each = STDERR_FILENO + 1; each < server_descriptors; ++each) {
    if (each != output) close(each);
  }
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 5);
  alarm(seconds_a_job);
  try {
    job([output](const Json& message) {
      if (!write_all(output, framed(message))) _exit(1);
    });
  } catch (const std::exception& error) {
    write_all(STDERR_FILENO, std::string("trsc lsp: no answers: ") + error.what() + '\n');
  }
  _exit(0);
}

}  // namespace

Background::Background(const std::function<void(const Send&)>& job) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category());
  process_ = fork();
  const int error = errno;
  // Both make the group, so that it is there whichever runs first.
  if (process_ >= 0) setpgid(process_, process_);
  if (process_ == 0) run_job(job, ends[1]);
  close(ends[1]);
  descriptor_ = ends[0];
  if (process_ > 0) return;
  close(descriptor_);
  throw std::system_error(error, std::generic_category());
}

Background::~Background() {
  kill(-process_, SIGKILL);
  close(descriptor_);
  wait_for_child(process_);
}

bool Background::receive(std::vector<Json>& messages) {
  const std::string bytes = read_some(descriptor_);
  unframer_.add(bytes);
  while (const auto frame = unframer_.next()) messages.push_back(Json::parse(frame->body));
  return !bytes.empty();
}

}  // namespace trsc::lsp
