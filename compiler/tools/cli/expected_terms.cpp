#include "tools/cli/expected_terms.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "tools/cli/program_options.h"

namespace trsc::cli {
namespace {

/// A longer input takes longer to scan than the library takes to compile.
constexpr off_t longest_seen_input = off_t{1} << 16;

std::optional<std::string> read_exactly(int descriptor, off_t size, std::optional<off_t> offset) {
  if (size < 0 || size > longest_seen_input) return std::nullopt;
  std::string bytes(static_cast<std::size_t>(size), '\0');
  const ssize_t got = offset ? pread(descriptor, bytes.data(), bytes.size(), *offset)
                             : read(descriptor, bytes.data(), bytes.size());
  return got == size ? std::optional(bytes) : std::nullopt;
}

/// All that a pipe will give, if its writers have gone. tee(2) copies that without taking it.
std::optional<std::string> rest_of_pipe(int descriptor) {
  pollfd state{descriptor, POLLIN, 0};
  int size = 0;
  std::array<int, 2> copy{};
  if (poll(&state, 1, 0) != 1 || (state.revents & POLLHUP) == 0 ||
      ioctl(descriptor, FIONREAD, &size) != 0 || pipe2(copy.data(), O_CLOEXEC | O_NONBLOCK) != 0) {
    return std::nullopt;
  }
  const bool is_copied = size == 0 || tee(descriptor, copy[1], static_cast<std::size_t>(size),
                                          SPLICE_F_NONBLOCK) == size;
  auto bytes = is_copied ? read_exactly(copy[0], size, std::nullopt) : std::nullopt;
  for (const int end : copy) close(end);
  return bytes;
}

std::optional<std::string> peek_at(const std::string& path) {
  struct stat status {};
  if (path == "-") {
    if (fstat(STDIN_FILENO, &status) != 0) return std::nullopt;
    if (S_ISFIFO(status.st_mode)) return rest_of_pipe(STDIN_FILENO);
    const off_t at = S_ISREG(status.st_mode) ? lseek(STDIN_FILENO, 0, SEEK_CUR) : -1;
    return at < 0 ? std::nullopt : read_exactly(STDIN_FILENO, status.st_size - at, at);
  }
  // Opening a named pipe would be seen by its writer.
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
    return std::nullopt;
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return std::nullopt;
  auto bytes = read_exactly(descriptor, status.st_size, 0);
  close(descriptor);
  return bytes;
}

}  // namespace

readers::ExpectedInput expected_terms(const Words& words) {
  readers::ExpectedInput input;
  Words terms;
  Words files;
  std::string format = "term";
  bool has_options = true;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    if (!has_options || !word.starts_with('-') || word == "-") {
      files.push_back(word);
      continue;
    }
    has_options = word != "--";
    const std::string flag = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
    std::string value = word.substr(std::min(word.size(), flag.size() + (flag.size() > 2 ? 1 : 0)));
    if (program_option_has_value(word) && i + 1 < words.size()) value = words[++i];
    if (flag == "--input") format = value;
    if (flag == "-e" || flag == "--eval") terms.push_back(value);
    if (flag == "--let") input.texts.push_back(value.substr(value.find('=') + 1));
    if (flag == "--apply" || flag == "--search" || flag == "--where" || flag == "--ltl")
      input.texts.push_back(value);
  }
  if (format == "text") return input;
  const bool is_given = !terms.empty() || !files.empty() || format == "json";
  if (terms.empty() && files.empty()) files.emplace_back("-");
  for (const std::string& path : files) {
    const auto bytes = peek_at(path);
    if (bytes) terms.push_back(*bytes);
    if (!bytes) (is_given ? input.has_others : input.has_others_without_evals) = true;
  }
  for (std::string& text : terms) {
    // JSON calls a function by a name that ends in `()`, which an escape or UTF-16 might hide.
    const bool may_call = text.find_first_of(std::string("(\\\0", 3)) != std::string::npos;
    if (format == "json") input.has_others = input.has_others || may_call;
    if (format != "json") input.texts.push_back(std::move(text));
  }
  return input;
}

}  // namespace trsc::cli
