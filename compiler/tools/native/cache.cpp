#include "tools/native/cache.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <tuple>
#include <vector>

#include "bytecode/format.h"
#include "rtrs.h"
#include "support/sources.h"

namespace trsc::native {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t default_size_limit = std::size_t{512} << 20;
constexpr std::uintmax_t least_file_size = 4096;  // So that empty files and links count too.
constexpr std::size_t checksum_size = 8;

std::string contents_of(const fs::path& path) {
  std::string why;
  return read_bytes(path, why).value_or("");
}

std::string checksum_of(std::string_view bytes) {
  return fmt::format("{:08x}", rtrs_checksum(bytes.data(), bytes.size()));
}

/// XDG has a relative path ignored.
std::optional<fs::path> absolute_path_in(const char* variable) {
  const char* const value = std::getenv(variable);
  return value != nullptr && value[0] == '/' ? std::optional<fs::path>(value) : std::nullopt;
}

}  // namespace

std::optional<Cache> Cache::find(std::string& why) {
  std::size_t limit = default_size_limit;
  const char* const size = std::getenv("TRSC_CACHE_SIZE");
  if (size != nullptr && *size != 0 && rtrs_parse_size(size, &limit) != RTRS_OK) {
    why = "TRSC_CACHE_SIZE is no size such as 500M or 2G";
    return std::nullopt;
  }
  if (const auto home = absolute_path_in("XDG_CACHE_HOME")) return Cache(*home / "trsc", limit);
  if (const auto home = absolute_path_in("HOME")) return Cache(*home / ".cache" / "trsc", limit);
  why = "neither XDG_CACHE_HOME nor HOME names a folder";
  return std::nullopt;
}

// Its files run as this user.
bool Cache::is_trusted() const {
  struct stat status {};
  return stat(folder_.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
         status.st_uid == geteuid() && (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

bool Cache::prepare(std::string& why) const {
  std::error_code error;
  fs::create_directories(folder_.parent_path(), error);
  if (!error && mkdir(folder_.c_str(), S_IRWXU) != 0 && errno != EEXIST)
    error.assign(errno, std::generic_category());
  if (!error && access(folder_.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (!error && is_trusted()) return true;
  why = error ? fmt::format("cannot write in '{}': {}", folder_.string(), error.message())
              : fmt::format("'{}' is not a folder that you alone can write in", folder_.string());
  return false;
}

bool Cache::has(const std::string& key) const {
  std::error_code ignored;
  return fs::exists(file(key + ".so"), ignored);
}

std::optional<fs::path> Cache::take(const std::string& key) const {
  if (!is_trusted() || !has(key)) return std::nullopt;
  const fs::path path = file(key + ".so");
  const std::string bytes = contents_of(path);
  const std::size_t size = bytes.size() - std::min(bytes.size(), checksum_size);
  std::error_code ignored;
  if (bytes.substr(size) != checksum_of(std::string_view(bytes).substr(0, size))) {
    fs::remove(path, ignored);
    return std::nullopt;
  }
  fs::last_write_time(path, fs::file_time_type::clock::now(), ignored);
  return path;
}

// Loaders ignore what follows a shared object's sections.
bool Cache::store(const fs::path& object, const std::string& key) const {
  const std::string bytes = contents_of(object);
  std::ofstream out(object, std::ios::binary | std::ios::app);
  out << checksum_of(bytes);
  out.close();
  std::error_code error;
  if (bytes.empty() || out.fail()) return false;
  fs::rename(object, file(key + ".so"), error);
  trim();
  return !error && has(key);
}

// The files that were used longest ago go first. A run that has loaded one keeps its code.
void Cache::trim() const {
  std::vector<std::tuple<std::time_t, long, std::uintmax_t, fs::path>> files;
  std::uintmax_t total = 0;
  std::error_code error;
  for (fs::directory_iterator each(folder_, error); !error && each != fs::directory_iterator();
       each.increment(error)) {
    struct stat status {};
    if (lstat(each->path().c_str(), &status) != 0) continue;
    const auto size = std::max(least_file_size, static_cast<std::uintmax_t>(status.st_size));
    files.emplace_back(status.st_mtim.tv_sec, status.st_mtim.tv_nsec, size, each->path());
    total += size;
  }
  std::ranges::sort(files);
  for (const auto& [seconds, nanoseconds, size, path] : files) {
    if (total <= size_limit_) return;
    if (fs::remove(path, error)) total -= size;
  }
}

std::optional<std::string> Cache::last_key(const std::string& specification) const {
  std::error_code error;
  const fs::path entry = fs::read_symlink(file(specification + ".last"), error);
  return error ? std::nullopt : std::optional(entry.stem().string());
}

void Cache::set_last_key(const std::string& specification, const std::string& key) const {
  const fs::path link = file(fmt::format("{}.{}.link", specification, getpid()));
  std::error_code error;
  if (last_key(specification) == key) return;
  fs::remove(link, error);
  fs::create_symlink(key + ".so", link, error);
  if (!error) fs::rename(link, file(specification + ".last"), error);
}

}  // namespace trsc::native
