#include "scanner.h"

#include <algorithm>
#include <utility>

namespace rogue {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::string_view no_break_space = "\xC2\xA0";

// A sign comes before those that it starts with.
constexpr std::string_view signs[] = {"::=", ":=", ";;", "~;", "->", "=>", "<=", ">=", "(",
                                      ")",   ".",  "@",  "*",  "/",  "%",  "+",  "-",  "<",
                                      ">",   ",",  "|",  ":",  "!",  ";",  "^"};

bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_control(char c) { return (c >= 0 && c < ' ') || c == '\x7F'; }
bool starts_character(char c) { return (c & 0xC0) != 0x80; }

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

std::size_t count_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

std::size_t word_size(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size() && !starts_with(text.substr(size), no_break_space) &&
         (is_letter(text[size]) || is_digit(text[size]) || text[size] == '\'')) {
    ++size;
  }
  return size;
}

std::string complaint_about(char c) {
  if (is_control(c)) return "unexpected control character " + std::to_string(c);
  const std::string message = std::string("unexpected character '") + c + "'";
  return c == '=' ? message + "; a definition is written with ':='" : message;
}

}  // namespace

std::string Place::line_and_column() const {
  const std::string_view before = std::string_view(*text).substr(0, offset);
  const auto column = 1 + std::count_if(before.begin(), before.end(), starts_character);
  return std::to_string(line) + ":" + std::to_string(column);
}

std::string Place::excerpt() const {
  constexpr std::size_t reach = 70;
  std::size_t first = offset > reach ? offset - reach : 0;
  std::size_t end = std::min(text->size(), offset + reach);
  while (first < offset && !starts_character((*text)[first])) ++first;
  while (end > offset && !starts_character((*text)[end])) --end;
  std::string shown = text->substr(first, end - first);
  std::replace_if(shown.begin(), shown.end(), is_control, ' ');
  const std::string_view before = std::string_view(shown).substr(0, offset - first);
  const auto indent = std::count_if(before.begin(), before.end(), starts_character);
  return "  " + shown + "\n  " + std::string(static_cast<std::size_t>(indent), ' ') + "^\n";
}

std::string Token::description() const {
  constexpr std::size_t longest = 40;
  if (kind == End) return "the end of the input";
  return "'" + (text.size() > longest ? text.substr(0, longest) + "..." : text) + "'";
}

Token Scanner::next(bool inside_expression, bool stop_at_line_end) {
  for (skip_space(); rest().empty(); skip_space()) {
    if (stop_at_line_end) return {Token::LineEnd, "", at_};
    if (!read_line(inside_expression)) return {Token::End, "", after_last_token_};
  }
  Token token = take_token();
  at_.offset += token.text.size();
  after_last_token_ = at_;
  token.starts_line = std::exchange(at_line_start_, false);
  return token;
}

void Scanner::put_back(const Token& token) {
  at_ = token.place;
  at_line_start_ = token.starts_line;
}

bool Scanner::take(char wanted) {
  skip_space();
  if (rest().empty() || rest().front() != wanted) return false;
  ++at_.offset;
  after_last_token_ = at_;
  return true;
}

std::string Scanner::take_path() {
  const std::string_view text = rest();
  std::size_t size = count_digits(text);
  while (size > 0 && size + 1 < text.size() && text[size] == '.' && is_digit(text[size + 1])) {
    size += 1 + count_digits(text.substr(size + 1));
  }
  at_.offset += size;
  after_last_token_ = at_;
  return std::string(text.substr(0, size));
}

void Scanner::skip_expression() {
  const std::size_t end = rest().substr(0, rest().find('#')).find(";;");
  at_.offset += end == std::string_view::npos ? rest().size() : end + 2;
}

bool Scanner::read_line(bool inside_expression) {
  std::string line;
  ended_ = ended_ || !lines_.next(line, inside_expression);
  if (ended_) return false;
  if (at_.line == 0 && starts_with(line, byte_order_mark)) line.erase(0, byte_order_mark.size());
  at_ = {std::make_shared<std::string>(std::move(line)), at_.line + 1, 0};
  at_line_start_ = true;
  return true;
}

void Scanner::skip_space() {
  while (!rest().empty()) {
    const char c = rest().front();
    if (c == '#') {
      skip_line();
    } else if (c == ' ' || (c >= '\t' && c <= '\r')) {
      ++at_.offset;
    } else if (starts_with(rest(), no_break_space)) {
      at_.offset += no_break_space.size();
    } else {
      return;
    }
  }
}

Token Scanner::take_token() {
  const std::string_view text = rest();
  if (is_digit(text[0])) return {Token::Number, std::string(text, 0, count_digits(text)), at_};
  if (is_letter(text[0])) return {Token::Word, std::string(text, 0, word_size(text)), at_};
  for (const std::string_view sign : signs) {
    if (starts_with(text, sign)) return {Token::Sign, std::string(sign), at_};
  }
  throw SyntaxError{at_, complaint_about(text[0])};
}

}  // namespace rogue
