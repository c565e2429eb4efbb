#include "tools/lsp/serve.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>

#include "tools/lsp/server.h"

namespace trsc::lsp {
namespace {

using Clock = std::chrono::steady_clock;

/// Answers are computed once the typing has paused for so long.
constexpr std::chrono::milliseconds typing_pause{150};

/// In milliseconds, as poll takes them.
int time_to_wait(Server& server, Clock::time_point last_check) {
  if (server.has_unchecked()) return 0;
  if (!server.answers().can_start()) return -1;
  const auto left =
      std::chrono::ceil<std::chrono::milliseconds>(last_check + typing_pause - Clock::now());
  return std::max(0, static_cast<int>(left.count()));
}

}  // namespace

int serve(Settings settings) {
  // The conversation moves to descriptors of its own, where nothing else reads or prints.
  const int input = dup(STDIN_FILENO);
  const int output = dup(STDOUT_FILENO);
  const int null = open("/dev/null", O_RDONLY);
  if (input < 0 || output < 0 || null < 0) throw std::system_error(errno, std::generic_category());
  dup2(null, STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  close(null);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);

  bool is_heard = true;
  Server server(std::move(settings),
                [&](std::string_view bytes) { is_heard &= write_all(output, bytes); });
  Clock::time_point last_check;
  while (is_heard && !server.exit_status()) {
    std::array<pollfd, 2> streams{{{input, POLLIN, 0}, {server.answers().descriptor(), POLLIN, 0}}};
    if (poll(streams.data(), streams.size(), time_to_wait(server, last_check)) < 0) continue;
    if (streams[0].revents != 0) {
      const std::string bytes = read_some(input);
      if (bytes.empty()) break;
      server.receive(bytes);
    } else if (server.has_unchecked()) {
      server.check_next();
      last_check = Clock::now();
    } else if (streams[1].revents != 0) {
      server.receive_answers();
    } else if (server.answers().can_start()) {
      server.answers().start();
    }
    server.respond_to_waiting();
  }
  return server.exit_status().value_or(1);
}

std::string replies_to(std::string_view bytes, const driver::Settings& settings) {
  std::string replies;
  Server server({settings}, [&](std::string_view reply) { replies += reply; });
  server.receive(bytes);
  while (server.has_unchecked()) server.check_next();
  server.respond_to_waiting();
  return replies;
}

}  // namespace trsc::lsp
