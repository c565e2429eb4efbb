#include "backends/emit/c_text.h"

#include <fmt/format.h>

namespace trsc::emit {
namespace {

bool is_printable(char byte) { return byte >= ' ' && byte <= '~'; }

std::string octal(char byte) { return fmt::format("\\{:03o}", static_cast<unsigned char>(byte)); }

}  // namespace

std::string c_string(std::string_view bytes) {
  std::string literal = "\"";
  for (const char byte : bytes) {
    if (byte == '"' || byte == '\\' || byte == '?') literal += '\\';
    literal += is_printable(byte) ? std::string(1, byte) : octal(byte);
  }
  return literal + '"';
}

std::string c_comment(std::string_view text) {
  std::string comment = "/* ";
  for (const char byte : text) {
    const char before = comment.back();
    const bool is_token = (before == '*' && byte == '/') || (before == '/' && byte == '*') ||
                          (before == '?' && byte == '?');
    if (is_token) comment += ' ';
    comment += is_printable(byte) ? std::string(1, byte) : octal(byte);
  }
  return comment + " */";
}

std::string filled_lines(const std::vector<std::string>& items, std::size_t indent) {
  std::string text;
  std::size_t column = 0;
  for (const std::string& item : items) {
    if (column > 0 && column + 1 + item.size() > line_width) {
      text += '\n';
      column = 0;
    }
    const std::size_t gap = column == 0 ? indent : 1;
    text.append(gap, ' ') += item;
    column += gap + item.size();
  }
  return items.empty() ? text : text + '\n';
}

}  // namespace trsc::emit
