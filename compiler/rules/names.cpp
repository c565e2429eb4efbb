#include "rules/names.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/utf8.h"

// The runtime decides what a letter is, so that specifications and input terms agree.
extern "C" {
#include "values/unicode.h"
}

namespace trsc::rules {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_ascii_name_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_' || c == '\'';
}

}  // namespace

std::size_t plain_name_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    if (is_ascii_name_character(text[length])) {
      ++length;
      continue;
    }
    if (static_cast<unsigned char>(text[length]) < 0x80) break;
    const utf8::Character next = utf8::first(text.substr(length));
    if (next.length == 0 || rtrs_is_name_character(next.code) == 0) break;
    length += next.length;
  }
  return length;
}

bool is_plain_name(std::string_view name) {
  return !name.empty() && plain_name_length(name) == name.size();
}

bool is_numeral(std::string_view name) {
  if (name.starts_with('-')) name.remove_prefix(1);
  return !name.empty() && std::ranges::all_of(name, is_digit);
}

bool looks_like_variable(std::string_view name) {
  return !name.empty() && ((name[0] >= 'A' && name[0] <= 'Z') || name[0] == '_');
}

std::string between_bars(std::string_view name) {
  std::string text = "|";
  for (const char c : name) {
    if (c == '|' || c == '\\') text += '\\';
    text += c;
  }
  return text + '|';
}

std::string between_quotes(std::string_view bytes) {
  std::string text = "\"";
  while (!bytes.empty()) {
    const utf8::Character next = utf8::first(bytes);
    if (next.code == '\n') {
      text += "\\n";
    } else if (next.code < ' ' || next.code == 0x7F) {
      text += fmt::format("\\{:03o}", static_cast<unsigned char>(bytes[0]));
    } else {
      if (next.code == '"' || next.code == '\\') text += '\\';
      text += bytes.substr(0, next.length);
    }
    bytes.remove_prefix(std::max<std::size_t>(next.length, 1));
  }
  return text + '"';
}

}  // namespace trsc::rules
