// Tokens, and their places.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "lines.h"

namespace rogue {

struct Place {
  std::shared_ptr<const std::string> text;  // of the line
  std::size_t line = 1;
  std::size_t offset = 0;

  // As "3:14". Columns count characters, from 1.
  std::string line_and_column() const;

  // Two lines: the text around the place, and a caret under it.
  std::string excerpt() const;
};

struct SyntaxError {
  Place place;
  std::string message;
};

struct Token {
  enum Kind { Word, Number, Sign, LineEnd, End };
  Kind kind = End;
  std::string text;
  Place place;
  bool starts_line = false;

  bool is(std::string_view sign) const { return kind == Sign && text == sign; }
  std::string description() const;
};

class Scanner {
 public:
  explicit Scanner(Lines& lines) : lines_(lines) {}

  // Reads no further than it must. With `stop_at_line_end` it gives LineEnd instead of reading on.
  Token next(bool inside_expression, bool stop_at_line_end = false);

  // The token must be the last that `next` gave.
  void put_back(const Token& token);

  // Takes the character if it comes next on this line.
  bool take(char wanted);

  // Takes the rest of a position, after its first dot: "1.0" of ".1.0".
  std::string take_path();

  // After an error: goes on past the next ";;" of this line, or else at the next line.
  void skip_expression();
  void skip_line() { at_.offset = at_.text->size(); }

 private:
  std::string_view rest() const { return std::string_view(*at_.text).substr(at_.offset); }
  bool read_line(bool inside_expression);
  void skip_space();
  Token take_token();

  Lines& lines_;
  Place at_{std::make_shared<std::string>(), 0, 0};
  Place after_last_token_{at_.text};
  bool at_line_start_ = true;
  bool ended_ = false;
};

}  // namespace rogue
