#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace trsc::lsp {

/// What the server must know of how a format is written.
struct Notation {
  std::string_view format;
  std::vector<std::string_view> comment_marks;  ///< Each starts a comment that ends with its line.
  std::vector<std::string_view> keywords;
  /// The extensions of the files that can import such a file.
  std::vector<std::string_view> importers = {};
  bool has_bars = false;  ///< A symbol of any name can be written between them.
  /// Its words are parted only by white space and brackets, so a name may hold signs.
  bool has_signs_in_names = false;
};

/// For a name that --format takes.
const Notation& notation_of(std::string_view format);

}  // namespace trsc::lsp
