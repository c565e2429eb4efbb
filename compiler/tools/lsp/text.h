#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/sources.h"
#include "tools/lsp/protocol.h"

/// Between the protocol's lines and UTF-16 columns, and the compiler's offsets in UTF-8.
namespace trsc::lsp {

/// Applies one of didChange's `contentChanges` to a text as the editor has it.
void apply_change(std::string& text, const Json& change);

/// The editor's text with the same lines and columns, in a form that decode_text leaves alone.
std::string for_reader(std::string_view text);

/// The way back, for lines that are to be put into the editor's text.
std::string with_line_ends_of(std::string_view text, std::string_view lines);

/// For one file that has been read. A point past the end of its line or file means that end.
class Locator {
 public:
  explicit Locator(const SourceFile& file);

  std::uint32_t offset(Point point) const;
  Point point(std::uint32_t offset) const;
  Json range(Place place) const;

 private:
  std::uint32_t units_before(std::uint32_t offset) const;

  const SourceFile& file_;
  /// The units before each block of bytes, so that a long line costs no more than a short one.
  std::vector<std::uint32_t> units_;
};

/// At most so many bytes of whole characters, and then "...".
std::string cut(std::string_view text, std::size_t most);

}  // namespace trsc::lsp
