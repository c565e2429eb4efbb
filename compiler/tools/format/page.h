#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tools/format/tokens.h"

namespace trsc::format {

inline constexpr std::size_t page_width = 100;

/// The lines written so far. It takes each token once and in order, and writes the comments before
/// it. A comment ends its line, so every step says how far to indent if that happens.
class Page {
 public:
  explicit Page(const Tokens& tokens);

  std::size_t column() const { return column_; }
  std::size_t line_indent() const { return lines_.back().indent; }
  std::size_t line_count() const { return lines_.size(); }

  /// On one line, from the first token's start. More than the page's if a comment lies within.
  std::size_t width(Span span) const;
  /// Whether the tokens, and `tail` more columns, fit on the current line.
  bool fits(Span span, std::size_t tail) const;

  /// These two go to where the token will start: on this line if no comment is in the way, and on a
  /// new one. Neither moves again for the same token.
  void move_to(std::size_t token, std::size_t indent);
  void break_before(std::size_t token, std::size_t indent);
  /// Moves to it and writes it. As a last resort, a token that would pass the margin breaks the
  /// line.
  void put(std::size_t token, std::size_t indent);
  void put(Span span, std::size_t indent);
  void pad(std::size_t spaces);

  // Between items, whose comments the caller writes.
  void begin_item(std::size_t token, std::size_t indent);
  void comment(const Comment& comment, std::size_t indent);
  void blank_line();
  /// Whole lines, as they are.
  void verbatim(std::string_view lines);

  /// The comments that end neighbouring lines are aligned.
  std::string text() const;

 private:
  struct Line {
    std::string text;
    std::size_t indent = 0;
    std::string_view comment;  ///< One that follows a token.
  };

  void new_line(std::size_t indent);
  void append(std::string_view text);
  bool may_break_before(std::size_t token) const;
  std::size_t unbreakable_width(std::size_t token) const;

  const Tokens& tokens_;
  std::vector<std::size_t> starts_, ends_;  ///< Each token's columns, if all were on one line.
  std::vector<Line> lines_;
  std::size_t column_ = 0;
  std::size_t reached_ = SIZE_MAX;  ///< The token that the last move was for.
};

}  // namespace trsc::format
