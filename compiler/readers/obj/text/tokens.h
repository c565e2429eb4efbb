#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/fix.h"

namespace trsc::readers::obj {

enum class Dialect : std::uint8_t { Maude, Obj };

struct Token {
  std::string text;
  Place place;
  bool starts_line = false;
  bool touches_previous = false;  ///< No white space lies between them.

  /// 1 for an opening bracket of any shape, and -1 for a closing one.
  int nesting() const {
    const char c = text.size() == 1 ? text[0] : ' ';
    return c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
  }
};

using Tokens = std::span<const Token>;

/// Ends the reading of one statement.
struct Fault {
  Place place;
  std::string message;
  std::vector<std::string> notes = {};
  /// It is an error only if a command comes to use the module or view that it stands in.
  bool waits_for_use = false;
  std::vector<Fix> fixes = {};

  Fault with(Advice advice) && {
    message += advice.text;
    fixes = std::move(advice.fixes);
    return std::move(*this);
  }
};

/// For what is valid, but beyond trsc.
inline Fault unsupported(Place place, std::string message) {
  return {place, std::move(message), {}, true};
}

/// Tokens are parted by white space, and each of `( ) [ ] { } ,` is one of its own. Throws a
/// Fault for a string or a comment that is not closed or, given `faults`, adds it there and goes on
/// at the next line. OBJ3 has no strings within words.
std::vector<Token> split_tokens(std::string_view text, std::uint32_t file,
                                Dialect dialect = Dialect::Maude,
                                std::vector<Fault>* faults = nullptr);

/// The words of a token that may be an operator's name: `_in_` has `in`.
std::vector<Token> words_of(const Token& token);

bool is_special(char c);
bool is_numeral(std::string_view text);
inline bool is_string(std::string_view text) { return text.size() > 1 && text[0] == '"'; }

/// The bytes that a string token stands for, and the reverse.
std::string unquote(std::string_view token);
std::string quote(std::string_view bytes);

/// A statement's tokens, taken from the left.
class Cursor {
 public:
  /// `end` is where a missing token is reported.
  Cursor(Tokens tokens, Place end) : rest_(tokens), end_(end) {}

  bool done() const { return rest_.empty(); }
  bool at(std::string_view text) const { return !done() && rest_[0].text == text; }
  Place place() const { return done() ? end_ : rest_[0].place; }
  Place end() const { return end_; }
  Tokens rest() const { return rest_; }

  bool accept(std::string_view text);
  void expect(std::string_view text);
  void expect_end() const;
  const Token& take(std::string_view what);
  Tokens take(std::size_t count);
  /// What lies between a `(` and its `)`.
  Tokens take_group();
  [[noreturn]] void fail(std::string_view expected) const;

 private:
  Tokens rest_;
  Place end_;
};

}  // namespace trsc::readers::obj
