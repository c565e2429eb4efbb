#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "readers/reader.h"

namespace trsc::readers {

namespace syntax {
class Scanner;
}

using Words = std::vector<std::string_view>;

/// Where a definition goes in a file, and what must surround it there.
struct Insertion {
  std::size_t offset = 0;
  std::string before, after;
};

/// What the prompt must know of a format before its reader sees a line.
struct PromptSyntax {
  std::string_view quotes_within_words;  ///< Each opens a text that it closes, but `%` a comment.
  std::optional<char> escape;            ///< Takes the meaning from the bracket after it.
  Words keywords;                        ///< Each starts a declaration or a rule.
  Words continuations;                   ///< After these, a line goes on.
  bool (*is_rule)(std::string_view code) = nullptr;  ///< For those that start with no keyword.
  /// Null if a definition goes at the file's end, as it is.
  Insertion (*place)(std::string_view definition, std::string_view file) = nullptr;
};

/// All that is known of a format outside its folder, until a file is read. What later stages need,
/// its reader puts in Specification::language.
struct Format {
  std::string_view name;  ///< Also its extension.
  Reader read = nullptr;
  bool (*starts)(syntax::Scanner&) = nullptr;  ///< Whether a text starts as its files do.
  Words comment_marks;                         ///< Each starts a comment that ends with its line.
  PromptSyntax prompt;

  // For editors.
  Words keywords;
  Words importers;        ///< The extensions of the files that can import such a file.
  bool has_bars = false;  ///< A symbol of any name can be written between them.
  /// Its words are parted only by white space and brackets, so a name may hold signs.
  bool has_signs_in_names = false;
  bool is_own = false;  ///< It is trsc's, and so has `imports` and a standard layout.

  bool starts_comment(std::string_view text) const {
    return std::ranges::any_of(comment_marks, [&](auto mark) { return text.starts_with(mark); });
  }
};

inline constexpr std::string_view white_space = " \t\r\n";

inline std::string_view first_word(std::string_view text) {
  return text.substr(0, text.find_first_of(white_space));
}

inline bool has_arrow(std::string_view code) { return code.find("->") != std::string_view::npos; }

/// The start of the last of these words that is not in a comment, or npos. A line that starts with
/// one of the `stops` ends the file.
std::size_t last_keyword(const Format& format, std::string_view file, const Words& words,
                         const Words& stops = {});

}  // namespace trsc::readers
