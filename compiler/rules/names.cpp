#include "rules/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "support/utf8.h"

namespace trsc::rules {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_ascii_name_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_' || c == '\'';
}

/// Beyond ASCII everything counts as a letter, but for spaces and the blocks of signs.
bool is_wide_letter(char32_t code) {
  constexpr std::array<std::pair<char32_t, char32_t>, 15> signs{{{0x80, 0xA9},
                                                                 {0xAB, 0xB4},
                                                                 {0xB6, 0xB9},
                                                                 {0xBB, 0xBF},
                                                                 {0xD7, 0xD7},
                                                                 {0xF7, 0xF7},
                                                                 {0x2010, 0x206F},
                                                                 {0x20A0, 0x20CF},
                                                                 {0x2190, 0x2BFF},
                                                                 {0x3001, 0x3004},
                                                                 {0x3008, 0x3020},
                                                                 {0xFF01, 0xFF0F},
                                                                 {0xFF1A, 0xFF20},
                                                                 {0xFFFD, 0xFFFF},
                                                                 {0x1F000, 0x1FAFF}}};
  return !utf8::is_wide_space(code) && std::ranges::none_of(signs, [&](const auto& range) {
    return code >= range.first && code <= range.second;
  });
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
    if (next.length == 0 || !is_wide_letter(next.code)) break;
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
