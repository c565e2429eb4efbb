#include "readers/obj/text/tokens.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/spirit/home/x3.hpp>

#include "support/utf8.h"
#include "text/literal_class.h"

namespace trsc::readers::obj {
namespace {

namespace x3 = boost::spirit::x3;

/// The white space that Unicode has, which X3's classes don't know.
struct Space : x3::parser<Space> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  template <class... Unused>
  bool parse(const char*& first, const char* last, Unused&&...) const {
    const std::size_t length = first == last ? 0 : utf8::space_length({first, last});
    first += length;
    return length > 0;
  }
};

const auto byte = x3::standard::char_;
const auto special = x3::lit('(') | ')' | '[' | ']' | '{' | '}' | ',';
const auto comment_mark = x3::lit("***") | "---";
const auto long_comment_start = comment_mark >> *(x3::lit(' ') | '\t') >> '(';
const auto line_comment = comment_mark >> *(byte - '\n');
const auto string = '"' >> *('\\' >> byte | (byte - '"' - '\n')) >> '"';
const auto word = +(string | '`' >> special | (byte - special - Space{} - '"'));
const auto obj_word = string | +('`' >> special | (byte - special - Space{}));

constexpr std::string_view escape_letters = "abfnrtv\"\\";
constexpr std::string_view escaped_bytes = "\a\b\f\n\r\t\v\"\\";

/// Goes past the `)` that closes a comment, or gives false.
bool skip_long_comment(const char*& at, const char* end) {
  int depth = 1;
  while (depth > 0 && at != end) {
    if (x3::parse(at, end, '`' >> special)) continue;
    depth += static_cast<int>(*at == '(') - static_cast<int>(*at == ')');
    ++at;
  }
  return depth == 0;
}

/// `*** (a) then b` is meant as one line, though the parenthesis makes it a long comment.
bool skip_comment(const char*& at, const char* end, Place place) {
  const char* const start = at;
  if (!x3::parse(at, end, long_comment_start)) return x3::parse(at, end, line_comment);
  if (!skip_long_comment(at, end)) {
    if (start[3] == '(') throw Fault{place, "this comment's '(' is never closed"};
    at = start;
  }
  if (start[3] != '(' && std::find(start, at, '\n') == at) at = std::find(at, end, '\n');
  return true;
}

}  // namespace

std::vector<Token> split_tokens(std::string_view text, std::uint32_t file, Dialect dialect,
                                std::vector<Fault>* faults) {
  std::vector<Token> tokens;
  const char* const end = text.data() + text.size();
  const char* previous_end = text.data();
  for (const char* at = text.data(); x3::parse(at, end, *Space{}) && at != end;) {
    const char* const start = at;
    Place place{file, static_cast<std::uint32_t>(start - text.data())};
    try {
      if (skip_comment(at, end, place)) continue;
      if (!(dialect == Dialect::Obj ? x3::parse(at, end, special | obj_word)
                                    : x3::parse(at, end, special | word))) {
        throw Fault{place, "this string is never closed"};
      }
    } catch (const Fault& fault) {
      if (faults == nullptr) throw;
      faults->push_back(fault);
      at = std::find(start, end, '\n');
      // The rest of the line may hold its statement's period.
      if (*start == '"') tokens.push_back({".", place});
      continue;
    }
    place.size = static_cast<std::uint32_t>(at - start);
    const bool starts_line = tokens.empty() || std::find(previous_end, start, '\n') != start;
    tokens.push_back({std::string(start, at), place, starts_line, start == previous_end});
    previous_end = at;
    if (starts_line && tokens.back().text == "eof") break;
  }
  return tokens;
}

std::vector<Token> words_of(const Token& token) {
  std::vector<Token> words;
  if (is_string(token.text)) return words;
  for (std::size_t start = 0; start < token.text.size(); ++start) {
    const std::size_t end =
        std::min(token.text.find_first_of("_`()[]{},", start), token.text.size());
    if (end > start) {
      words.push_back({token.text.substr(start, end - start),
                       {token.place.file, token.place.offset + static_cast<std::uint32_t>(start),
                        static_cast<std::uint32_t>(end - start)}});
    }
    start = end;
  }
  return words;
}

bool is_special(char c) { return std::string_view("()[]{},").find(c) != std::string_view::npos; }

bool is_numeral(std::string_view text) {
  const char* at = text.data();
  const char* const end = at + text.size();
  const auto digit = x3::standard::char_('0', '9');
  return x3::parse(at, end, ('0' | -x3::lit('-') >> !x3::lit('0') >> +digit) >> x3::eoi);
}

std::string unquote(std::string_view token) {
  std::string bytes;
  const char* const end = token.data() + token.size() - 1;
  for (const char* at = token.data() + 1; at < end;) {
    if (const int code = rtrs_take_string_byte(&at, end); code >= 0)
      bytes += static_cast<char>(code);
  }
  return bytes;
}

std::string quote(std::string_view bytes) {
  std::string text = "\"";
  for (const char c : bytes) {
    if (const std::size_t known = escaped_bytes.find(c); known != std::string_view::npos) {
      text += {'\\', escape_letters[known]};
    } else if (static_cast<unsigned char>(c) < ' ') {
      text += fmt::format("\\{:03o}", static_cast<int>(c));
    } else {
      text += c;
    }
  }
  return text + '"';
}

bool Cursor::accept(std::string_view text) {
  if (!at(text)) return false;
  rest_ = rest_.subspan(1);
  return true;
}

void Cursor::expect(std::string_view text) {
  if (!accept(text)) fail(fmt::format("'{}'", text));
}

void Cursor::expect_end() const {
  if (!done()) fail("' .' to end the statement");
}

const Token& Cursor::take(std::string_view what) {
  if (done()) fail(what);
  return take(1)[0];
}

Tokens Cursor::take(std::size_t count) {
  const Tokens taken = rest_.first(count);
  rest_ = rest_.subspan(count);
  return taken;
}

Tokens Cursor::take_group() {
  const Place open = place();
  expect("(");
  int depth = 1;
  for (std::size_t i = 0; i < rest_.size(); ++i) {
    depth += static_cast<int>(rest_[i].text == "(") - static_cast<int>(rest_[i].text == ")");
    if (depth == 0) return take(i + 1).first(i);
  }
  throw Fault{open, "this '(' is never closed"};
}

void Cursor::fail(std::string_view expected) const {
  throw Fault{place(), done() ? fmt::format("expected {} before the statement's end", expected)
                              : fmt::format("expected {}, not '{}'", expected, rest_[0].text)};
}

}  // namespace trsc::readers::obj
