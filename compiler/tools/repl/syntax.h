#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace trsc::repl {

std::string_view trimmed(std::string_view text);
std::string_view first_word(std::string_view text);

/// Where a definition goes in a file, and what must surround it there.
struct Insertion {
  std::size_t offset = 0;
  std::string before, after;
};

/// What the prompt must know of a format before its reader sees a line.
struct Syntax {
  std::vector<std::string_view> formats;
  std::vector<std::string_view> comments = {"%"};
  std::string_view quotes_within_words;    ///< Each opens a text that it closes, but `%` a comment.
  std::optional<char> escape;              ///< Takes the meaning from the bracket after it.
  std::vector<std::string_view> keywords;  ///< Each starts a declaration or a rule.
  std::vector<std::string_view> continuations;       ///< After these, a line goes on.
  bool (*is_rule)(std::string_view code) = nullptr;  ///< For those that start with no keyword.
  /// Null if a definition goes at the file's end, as it is.
  Insertion (*place)(const Syntax&, std::string_view definition, std::string_view file) = nullptr;

  /// Without strings, quoted names and escapes.
  std::string code_of(std::string_view text) const;
  bool is_unfinished(std::string_view text) const;
  bool is_comment(std::string_view text) const;
  /// Whether it is a rule or a declaration, and so not a term.
  bool is_definition(std::string_view text) const;
  Insertion place_definition(std::string_view definition, std::string_view file) const;
};

/// `format` is one of readers::format_names.
const Syntax& syntax_of(std::string_view format);

}  // namespace trsc::repl
