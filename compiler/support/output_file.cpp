#include "support/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

namespace trsc {
namespace {

namespace fs = std::filesystem;

// These return 0 or an errno value.

int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

int write_and_close(int descriptor, std::string_view text) {
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, text);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

/// Also through a link whose target does not exist yet.
fs::path follow_links(fs::path path) {
  constexpr int max_links = 40;
  std::error_code error;
  for (int i = 0; i < max_links && fs::is_symlink(path, error); ++i) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

int replace_file(const fs::path& target, std::string_view text, mode_t mode) {
  std::string temporary = target.parent_path() / ".trsc-XXXXXX";
  const int descriptor = mkstemp(temporary.data());
  if (descriptor < 0) return errno;
  fchmod(descriptor, mode);  // Some file systems have no modes.
  int error = write_and_close(descriptor, text);
  if (error == 0 && rename(temporary.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) unlink(temporary.c_str());
  return error;
}

mode_t new_file_mode(FileKind kind) {
  const mode_t mask = umask(0);
  umask(mask);
  return (kind == FileKind::Program ? 0777 : 0666) & ~mask;
}

int write_path(const std::string& path, std::string_view text, FileKind kind) {
  if (path.empty() || path == "-" || path == "/dev/stdout") return write_all(STDOUT_FILENO, text);
  if (path == "/dev/stderr") return write_all(STDERR_FILENO, text);
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) {
    if (errno != ENOENT) return errno;
    return replace_file(follow_links(path), text, new_file_mode(kind));
  }
  if (!S_ISREG(status.st_mode) || path.starts_with("/dev/fd/") || path.starts_with("/proc/")) {
    return write_and_close(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC), text);
  }
  if (kind == FileKind::Program) return replace_file(follow_links(path), text, new_file_mode(kind));
  if (access(path.c_str(), W_OK) != 0) return errno;
  return replace_file(follow_links(path), text, status.st_mode & 0777);
}

}  // namespace

bool write_output(const std::string& path, std::string_view text, std::string& why, FileKind kind) {
  const int error = write_path(path, text, kind);
  if (error != 0) why = std::strerror(error);
  return error == 0;
}

}  // namespace trsc
