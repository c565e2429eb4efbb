#include "backends/emit/depfile.h"

#include <string_view>

namespace trsc::emit {
namespace {

bool has_line_end(std::string_view path) {
  return path.find_first_of("\r\n") != std::string_view::npos;
}

std::string escaped(std::string_view path) {
  std::string text;
  std::size_t backslashes = 0;
  for (const char c : path) {
    // Make reads 2n + 1 backslashes before one of these as n backslashes and the character.
    if (c == ' ' || c == '\t' || c == '#' || c == ':') text.append(backslashes + 1, '\\');
    if (c == '$') text += '$';
    text += c;
    backslashes = c == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

}  // namespace

std::optional<std::string> depfile(const std::string& target, const Sources& sources) {
  if (has_line_end(target)) return std::nullopt;
  std::string rule = escaped(target) + ":";
  std::string empty_targets;
  bool is_first = true;
  for (const SourceFile& file : sources.files()) {
    if (!file.on_disk) continue;
    if (has_line_end(file.path)) return std::nullopt;
    rule += (is_first ? " " : " \\\n  ") + escaped(file.path);
    if (!is_first) empty_targets += escaped(file.path) + ":\n";
    is_first = false;
  }
  return rule + "\n" + empty_targets;
}

}  // namespace trsc::emit
