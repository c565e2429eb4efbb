#include "readers/syntax/scanner.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "support/utf8.h"

namespace trsc::readers::syntax {

Scanner::Scanner(const Sources& sources, std::uint32_t file, const Dialect& dialect, Names& names)
    : dialect_(dialect),
      names_(names),
      file_(file),
      begin_(sources.file(file).text.c_str()),
      end_(begin_ + sources.file(file).text.size()),
      at_(begin_) {}

bool Scanner::skip() {
  const char* const start = at_;
  while (at_ != end_) {
    if (*at_ == ' ' || *at_ == '\n') {
      ++at_;
    } else if (dialect_.starts_comment(rest())) {
      at_ = std::find(at_, end_, '\n');
    } else {
      const bool visible_ascii = *at_ > ' ' && *at_ <= '~';
      const std::size_t length = visible_ascii ? 0 : utf8::space_length(rest());
      if (length == 0) break;
      at_ += length;
    }
  }
  if (at_ == start) return false;
  space_begin_ = start;
  space_end_ = at_;
  return true;
}

char Scanner::peek() {
  skip();
  return *at_;
}

bool Scanner::take(char token) {
  if (peek() != token) return false;
  ++at_;
  return true;
}

bool Scanner::line_continues() {
  return !at_end() && std::find(previous_token_end(), at_, '\n') == at_;
}

Name Scanner::take_name(std::size_t length) {
  const Place start = place();
  at_ += length;
  return {names_.intern({at_ - length, length}), since(start)};
}

std::optional<Name> Scanner::name() {
  const char next = peek();
  if (next == '|' && dialect_.bars != Dialect::Bars::None) return barred_name();
  const std::size_t length = next == 0 ? 0 : dialect_.name_length(rest());
  if (length == 0) return std::nullopt;
  return take_name(length);
}

bool Scanner::take_word(std::string_view word) {
  if (at_end() || !rest().starts_with(word)) return false;
  if (dialect_.name_length(rest().substr(word.size() - 1)) > 1) return false;
  at_ += word.size();
  return true;
}

std::optional<Name> Scanner::negative_numeral() {
  if (peek() != '-') return std::nullopt;
  const std::string_view digits(at_ + 1,
                                at_ + 1 == end_ ? 0 : dialect_.name_length({at_ + 1, end_}));
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  return take_name(digits.size() + 1);
}

Name Scanner::barred_name() {
  const Place start = place();
  const bool is_symbol = dialect_.bars == Dialect::Bars::Symbol;
  std::string text;
  for (++at_; *at_ != '|'; ++at_) {
    if (at_ == end_ || *at_ == '\n') throw SyntaxError(start, "this name has no closing '|'");
    if (is_symbol && *at_ == '\\') {
      if (at_[1] != '|' && at_[1] != '\\') {
        throw SyntaxError(place(), R"(between bars a backslash is written '\\', and a bar '\|')");
      }
      ++at_;
    }
    text += *at_;
  }
  ++at_;
  if (text.empty()) throw SyntaxError(start, "a name between bars can't be empty");
  return {names_.intern(text), since(start), is_symbol};
}

std::optional<Name> Scanner::string() {
  if (peek() != '"') return std::nullopt;
  const Place start = place();
  ++at_;
  bool opens_hole = false;
  const std::string bytes = string_piece(start, opens_hole);
  if (opens_hole) {
    throw SyntaxError({file_, place().offset - 2, 2},
                      R"(unknown escape '\{'; terms in strings come with 'imports Std', and a )"
                      R"(backslash is written '\\')",
                      {{}, {Fix::import(start, "Std")}});
  }
  return Name{names_.intern(bytes), since(start)};
}

std::string Scanner::string_piece(Place start, bool& opens_hole) {
  std::string bytes;
  while (*at_ != '"' && !rest().starts_with("\\{")) {
    if (at_ == end_ || *at_ == '\n') throw SyntaxError(start, "this string has no closing '\"'");
    if (*at_ == '\\' && at_ + 1 != end_ && at_[1] != '\n') {
      append_escape(bytes);
    } else {
      bytes += *at_++;
    }
  }
  opens_hole = *at_ != '"';
  at_ += opens_hole ? 2 : 1;
  return bytes;
}

void Scanner::append_escape(std::string& bytes) {
  constexpr std::string_view letters = "abfnrtv\\\"'?";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\\"'?";
  const Place escape = place();
  const char letter = *++at_;
  const bool octal = letter >= '0' && letter <= '7';
  if (!octal) ++at_;
  if (const std::size_t index = letters.find(letter); index != std::string_view::npos) {
    bytes += meanings[index];
  } else if (octal || letter == 'x') {
    const std::uint32_t byte = octal ? take_digits(8, 1, 3, escape) : take_digits(16, 1, 2, escape);
    if (byte > 0xFF) throw SyntaxError(escape, "this escape is beyond '\\377', the last byte");
    bytes += static_cast<char>(byte);
  } else if (letter == 'u' || letter == 'U') {
    const std::size_t digits = letter == 'u' ? 4 : 8;
    const char32_t code = take_digits(16, digits, digits, escape);
    if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) {
      throw SyntaxError(escape, "this escape names no Unicode character");
    }
    utf8::append(bytes, code);
  } else {
    const std::string_view written(at_ - 1, utf8::first({at_ - 1, end_}).length);
    throw SyntaxError(escape,
                      fmt::format(R"(unknown escape '\{}'; a backslash is written '\\')", written),
                      {{}, {Fix::replace(escape, "\\", "\\\\")}});
  }
}

std::uint32_t Scanner::take_digits(int base, std::size_t least, std::size_t most, Place escape) {
  std::uint32_t value = 0;
  const char* after = std::from_chars(at_, at_ + std::min(most, rest().size()), value, base).ptr;
  if (after < at_ + least) throw SyntaxError(escape, "this escape has too few hexadecimal digits");
  at_ = after;
  return value;
}

std::string Scanner::describe_token() const {
  constexpr std::size_t longest = 60;
  if (at_ == end_) return "the end of the file";
  std::size_t length = dialect_.name_length(rest());
  if (length == 0) length = std::min(rest().find_first_not_of("-=<>!:/"), rest().size());
  if (length > longest) return "a long name";
  if (length > 0) return fmt::format("'{}'", rest().substr(0, length));
  const utf8::Character next = utf8::first(rest());
  const std::string_view shown = rest().substr(0, next.length);
  if (next.code > ' ' && next.code <= '~') return fmt::format("'{}'", shown);
  return fmt::format("'{}' (U+{:04X})", shown, static_cast<std::uint32_t>(next.code));
}

SyntaxError Scanner::expected(std::string_view what) {
  if (line_continues()) return expected_item(what);
  // What is missing belongs after the last token, not on a line further down.
  return {{file_, static_cast<std::uint32_t>(previous_token_end() - begin_)},
          fmt::format("expected {} before {}", what, describe_token())};
}

SyntaxError Scanner::expected_token(std::string_view token) {
  SyntaxError error = expected(fmt::format("'{}'", token));
  const Place after{file_, static_cast<std::uint32_t>(previous_token_end() - begin_)};
  error.fixes = {
      Fix::insert(after, (dialect_.name_length(token) > 0 ? " " : "") + std::string(token))};
  return error;
}

SyntaxError Scanner::expected_item(std::string_view what) {
  skip();
  return {place(), fmt::format("expected {}, found {}", what, describe_token())};
}

void Scanner::recover(const char* item) {
  const auto column = [&](const char* position) {
    const std::string_view before(begin_, position);
    return before.size() - (before.rfind('\n') + 1);
  };
  const std::size_t item_column = column(item);
  at_ = std::max(at_, item);
  while (!at_end()) {
    const bool starts_line = at_ > item && !line_continues();
    const bool continues_item = std::string_view(")],=").find(*at_) != std::string_view::npos;
    if (starts_line && !continues_item && column(at_) <= item_column) return;
    at_ = std::find(at_, end_, '\n');
  }
}

void Scanner::list_names(const char* from, const char* to, std::vector<Node>& nodes) const {
  Scanner own = *this;
  for (own.at_ = from; !own.at_end() && own.at_ < to;) {
    const char* const start = own.at_;
    try {
      if (const auto found = own.name()) {
        nodes.push_back({.name = found->id,
                         .offset = found->place.offset,
                         .form = found->barred ? Node::Form::BarredName : Node::Form::Name,
                         .size = found->place.size});
      } else if (!dialect_.rich_terms || !own.string()) {
        ++own.at_;
      }
    } catch (const SyntaxError&) {
      own.at_ = std::max(own.at_, start + 1);
    }
  }
}

bool Scanner::skip_to_closing_parenthesis() {
  for (std::size_t depth = 1; !at_end();) {
    const char next = *at_++;
    if (next == '(') ++depth;
    if (next == ')' && --depth == 0) return true;
    if (next == '"' || (next == '|' && dialect_.bars != Dialect::Bars::None)) {
      // A quote with no partner on its line is plain text.
      const std::size_t length = rest().find_first_of(std::string{next, '\n'});
      if (length != std::string_view::npos && at_[length] == next) at_ += length + 1;
    }
  }
  return false;
}

}  // namespace trsc::readers::syntax
