#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/place.h"

namespace trsc {

struct SourceFile {
  std::string path;
  std::string text;  ///< UTF-8 with "\n" line ends, however the file was saved.
  std::vector<std::uint32_t> line_starts;
  bool on_disk = false;

  /// Whether it ships with trsc, as `<Std>` does.
  bool is_built_in() const { return !on_disk && path.starts_with('<'); }
};

struct Position {
  std::string_view path;
  unsigned line = 0;
  unsigned column = 0;
};

/// An editor's texts, by real_path. They stand in for the files, which need not exist.
using Buffers = std::map<std::string, std::string_view>;

/// One spelling for all paths of a file: absolute, and without links.
std::string real_path(const std::string& path);

/// A file as it is on disk, not decoded, within the limit on a source's size. Else `why` is set.
std::optional<std::string> read_bytes(const std::string& path, std::string& why);

/// Every text that a compilation reads. References to its files stay valid.
class Sources {
 public:
  /// The file's number, the same each time for one file; or nothing, with the cause in `why`.
  std::optional<std::uint32_t> load(const std::string& path, std::string& why);
  std::uint32_t add(std::string name, std::string_view bytes);
  /// The texts must last as long as files are loaded.
  void use_buffers(Buffers buffers) { buffers_ = std::move(buffers); }
  /// Whether there is a file or a buffer of this name.
  bool exists(const std::string& path) const;

  const SourceFile& file(std::uint32_t number) const { return files_[number]; }
  const std::deque<SourceFile>& files() const { return files_; }
  Position position(Place place) const;
  /// The bytes of the word, string or run of operator characters that starts at `place`. A bracket
  /// or a comma is one byte, and the end of a line is none.
  std::uint32_t token_size(Place place) const;

 private:
  std::optional<std::uint32_t> add_text(const std::string& path, std::string_view bytes,
                                        bool on_disk, std::string& why);

  std::deque<SourceFile> files_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::uint32_t> by_inode_;
  Buffers buffers_;
  std::map<std::string, std::uint32_t> by_buffer_;
};

}  // namespace trsc
