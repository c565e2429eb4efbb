#include "support/sources.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "support/decode.h"
#include "support/utf8.h"

namespace trsc {
namespace {

/// Places are 32-bit offsets, and decoding can double a file's size.
constexpr std::size_t max_file_size = std::size_t{1} << 30;

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

std::optional<std::string> read_all(std::FILE* file, std::size_t known_size, std::string& why) {
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (std::max(bytes.size(), known_size) <= max_file_size) {
    bytes.reserve(known_size);
    const std::size_t count = std::fread(block.data(), 1, block.size(), file);
    if (std::ferror(file) != 0) {
      why = std::strerror(errno);
      return std::nullopt;
    }
    bytes.append(block.data(), count);
    if (count < block.size()) return bytes;
  }
  why = "it is larger than the limit of 1 GiB";
  return std::nullopt;
}

enum class Letter : std::uint8_t { Space, Word, Operator, Single };

Letter kind_of(unsigned char c) {
  if (std::isspace(c) != 0) return Letter::Space;
  if (std::isalnum(c) != 0 || c == '_' || c == '\'' || c >= 0x80) return Letter::Word;
  return std::strchr("()[]{},\"", c) != nullptr ? Letter::Single : Letter::Operator;
}

}  // namespace

std::string real_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path whole = std::filesystem::absolute(path, error);
  const std::filesystem::path real = std::filesystem::weakly_canonical(whole, error);
  return error ? path : real.string();
}

std::optional<std::string> read_bytes(const std::string& path, std::string& why) {
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  if (file) return read_all(file.get(), 0, why);
  why = std::strerror(errno);
  return std::nullopt;
}

bool Sources::exists(const std::string& path) const {
  std::error_code error;
  return std::filesystem::exists(path, error) ||
         (!buffers_.empty() && buffers_.contains(real_path(path)));
}

std::optional<std::uint32_t> Sources::load(const std::string& path, std::string& why) {
  const auto buffer = buffers_.empty() ? buffers_.end() : buffers_.find(real_path(path));
  if (buffer != buffers_.end()) {
    if (const auto known = by_buffer_.find(buffer->first); known != by_buffer_.end())
      return known->second;
    const auto number = add_text(path, buffer->second, true, why);
    if (number) by_buffer_[buffer->first] = *number;
    return number;
  }
  if (std::error_code error; !buffers_.empty() && std::filesystem::is_other(path, error)) {
    why = "it is a pipe or a device, which an editor can't wait for";
    return std::nullopt;
  }
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  struct stat status {};
  if (!file || fstat(fileno(file.get()), &status) != 0) {
    why = std::strerror(errno);
    return std::nullopt;
  }
  const std::pair<std::uint64_t, std::uint64_t> inode{status.st_dev, status.st_ino};
  if (const auto known = by_inode_.find(inode); known != by_inode_.end()) return known->second;
  const auto bytes = read_all(file.get(), static_cast<std::size_t>(status.st_size), why);
  if (!bytes) return std::nullopt;
  const auto number = add_text(path, *bytes, S_ISREG(status.st_mode), why);
  if (number) by_inode_[inode] = *number;
  return number;
}

std::optional<std::uint32_t> Sources::add_text(const std::string& path, std::string_view bytes,
                                               bool on_disk, std::string& why) {
  const std::uint32_t number = add(path, bytes);
  if (files_.back().text.find('\0') != std::string::npos) {
    files_.pop_back();
    why = "it holds zero bytes, so it is not a text file";
    return std::nullopt;
  }
  files_.back().on_disk = on_disk;
  return number;
}

std::uint32_t Sources::add(std::string name, std::string_view bytes) {
  SourceFile& file = files_.emplace_back(SourceFile{std::move(name), decode_text(bytes), {0}});
  for (std::size_t at = 0; (at = file.text.find('\n', at)) != std::string::npos;) {
    file.line_starts.push_back(static_cast<std::uint32_t>(++at));
  }
  return static_cast<std::uint32_t>(files_.size() - 1);
}

std::uint32_t Sources::token_size(Place place) const {
  constexpr std::size_t longest = 1000;  // Many messages about one huge line must stay cheap.
  if (place.file == Place::no_file || place.offset >= files_[place.file].text.size()) return 0;
  const auto text = std::string_view(files_[place.file].text).substr(place.offset, longest);
  const Letter kind = kind_of(text[0]);
  if (kind == Letter::Space) return 0;
  std::size_t size = 1;
  if (text[0] == '"') {
    while (size < text.size() && text[size] != '"' && text[size] != '\n')
      size += text[size] == '\\' ? 2 : 1;
    if (size < text.size() && text[size] == '"') ++size;
  } else if (kind != Letter::Single) {
    while (size < text.size() && kind_of(text[size]) == kind) ++size;
  }
  return static_cast<std::uint32_t>(std::min(size, text.size()));
}

Position Sources::position(Place place) const {
  if (place.file == Place::no_file) return {};
  const SourceFile& source = files_[place.file];
  const auto next_line = std::ranges::upper_bound(source.line_starts, place.offset);
  const std::uint32_t start = *(next_line - 1);
  const auto before = std::string_view(source.text).substr(start, place.offset - start);
  return {source.path, static_cast<unsigned>(next_line - source.line_starts.begin()),
          static_cast<unsigned>(utf8::count(before) + 1)};
}

}  // namespace trsc
