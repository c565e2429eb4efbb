#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "readers/syntax/tree.h"
#include "support/fix.h"
#include "support/sources.h"

namespace trsc::readers::syntax {

/// How a format spells its tokens and terms.
struct Dialect {
  enum class Bars : std::uint8_t {
    None,
    Quote,   ///< `|a|` is the name `a`.
    Symbol,  ///< It is a symbol too, and `\|` and `\\` are escapes.
  };
  /// Each is given the rest of the file, which is not empty.
  bool (*starts_comment)(std::string_view rest);
  std::size_t (*name_length)(std::string_view rest);
  Bars bars = Bars::None;
  bool semicolons = false;     ///< They separate arguments, as commas do.
  bool rich_terms = false;     ///< Lists, suffixes, strings, `-7` and `f(a)(b)`.
  bool s_expressions = false;  ///< `(f a b)` for `f(a, b)`.
};

struct SyntaxError : std::runtime_error {
  SyntaxError(Place where, const std::string& message, const Advice& advice = {})
      : runtime_error(message + advice.text), place(where), fixes(advice.fixes) {}
  Place place;
  std::optional<Place> open_bracket;
  std::vector<Fix> fixes;
};

/// The tokens of one file. Taking a token skips the space before it; a malformed one throws
/// SyntaxError.
class Scanner {
 public:
  Scanner(const Sources& sources, std::uint32_t file, const Dialect& dialect, Names& names);

  const Dialect& dialect() const { return dialect_; }
  const char* position() const { return at_; }
  const char* end() const { return end_; }
  void seek(const char* position) { at_ = position; }
  Place place() const { return {file_, static_cast<std::uint32_t>(at_ - begin_)}; }
  /// The range from `start` to here.
  Place since(Place start) const { return {file_, start.offset, place().offset - start.offset}; }
  /// The same without the space that has been skipped since the last token.
  Place up_to_last_token(Place start) const {
    return {file_, start.offset,
            static_cast<std::uint32_t>(previous_token_end() - begin_) - start.offset};
  }
  std::string_view rest() const { return {at_, end_}; }

  /// Skips white space and comments, and says whether there were any.
  bool skip();
  /// The first byte of the next token, or 0 at the end.
  char peek();
  bool take(char token);
  bool at_end() { return peek() == 0; }
  /// Whether the next token is on the line of the one before it.
  bool line_continues();

  std::optional<Name> name();
  /// Takes `word` unless it only starts a longer name.
  bool take_word(std::string_view word);
  std::optional<Name> negative_numeral();
  std::optional<Name> string();
  /// Reads on in the string that opens at `start`, past its closing quote or past a `\{`, which
  /// `opens_hole` then tells.
  std::string string_piece(Place start, bool& opens_hole);
  /// Whether white space or a comment comes before the next token.
  bool follows_space() {
    skip();
    return at_ == space_end_;
  }

  /// For something that is missing within an item.
  SyntaxError expected(std::string_view what);
  /// The same for one certain token, which its fix inserts.
  SyntaxError expected_token(std::string_view token);
  /// For a token that can't start an item.
  SyntaxError expected_item(std::string_view what);
  /// Moves on from an error in the item that starts at `item`, to a line that is indented no
  /// further than it.
  void recover(const char* item);
  /// Appends a node for each name that starts in a range, whatever else stands there.
  void list_names(const char* from, const char* to, std::vector<Node>& nodes) const;
  /// Moves past the `)` that closes a `(` already taken; false if the file ends first.
  bool skip_to_closing_parenthesis();

 private:
  Name take_name(std::size_t length);
  Name barred_name();
  void append_escape(std::string& bytes);
  std::uint32_t take_digits(int base, std::size_t least, std::size_t most, Place escape);
  const char* previous_token_end() const { return at_ == space_end_ ? space_begin_ : at_; }
  std::string describe_token() const;

  const Dialect& dialect_;
  Names& names_;
  std::uint32_t file_;
  const char* begin_;
  const char* end_;
  const char* at_;
  const char* space_begin_ = nullptr;  ///< The run that was last skipped.
  const char* space_end_ = nullptr;
};

}  // namespace trsc::readers::syntax
