#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace trsc::native {

/// The folder of compiled code, which any number of runs may share. Nothing in it is changed in
/// place: a file is written whole under another name and then renamed, so a kill leaves at most a
/// stray file, which counts toward the size and goes in its turn.
///
///     KEY.so        an *entry*: the code of one version of a specification, and a checksum
///     SPEC.last     a link to the entry that the specification last had
///     SPEC.lock     held by the one process that compiles for it, whose files are SPEC.work.*
///     SPEC.next     the newest process that waits for that lock
///     SPEC.failed   why the last compilation failed, if it did
class Cache {
 public:
  /// As the environment says. It makes nothing yet. Without one, the cause is in `why`.
  static std::optional<Cache> find(std::string& why);
  Cache(std::filesystem::path folder, std::uintmax_t size_limit)
      : folder_(std::move(folder)), size_limit_(size_limit) {}

  /// Makes the folder if need be. False, with the cause, if it can't be written or trusted.
  bool prepare(std::string& why) const;
  std::filesystem::path file(const std::string& name) const { return folder_ / name; }

  bool has(const std::string& key) const;
  /// The entry's file, if it is whole; a damaged one is removed. It counts as used now.
  std::optional<std::filesystem::path> take(const std::string& key) const;
  /// Moves a shared object into the cache, and makes room for it. False if it does not fit.
  bool store(const std::filesystem::path& object, const std::string& key) const;

  std::optional<std::string> last_key(const std::string& specification) const;
  void set_last_key(const std::string& specification, const std::string& key) const;

 private:
  bool is_trusted() const;
  void trim() const;

  std::filesystem::path folder_;
  std::uintmax_t size_limit_;
};

}  // namespace trsc::native
