#include "tools/repl/syntax.h"

#include <algorithm>

namespace trsc::repl {
namespace {

using readers::white_space;
constexpr std::size_t nowhere = std::string_view::npos;

/// Without strings, quoted names and escapes.
std::string code_of(const readers::PromptSyntax& syntax, std::string_view text) {
  std::string rest;
  char closer = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool starts_word = i == 0 || white_space.find(text[i - 1]) != nowhere ||
                             text[i - 1] == '(' || text[i - 1] == ',';
    if (closer != 0) {
      if (c == '\\') ++i;
      if (c == closer) closer = 0;
    } else if (syntax.quotes_within_words.find(c) != nowhere || (c == '"' && starts_word)) {
      closer = c == '%' ? '\n' : c;
    } else if (c == syntax.escape) {
      ++i;
    } else {
      rest += c;
    }
  }
  return rest;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(white_space), text.size()));
  return text.substr(0, text.find_last_not_of(white_space) + 1);
}

bool is_unfinished(const readers::Format& format, std::string_view text) {
  int depth = 0;
  for (const char c : code_of(format.prompt, text)) {
    if (c == '(' || c == '[') ++depth;
    if ((c == ')' || c == ']') && --depth < 0) break;
  }
  return depth > 0 || std::ranges::any_of(format.prompt.continuations,
                                          [&](auto end) { return text.ends_with(end); });
}

bool is_comment(const readers::Format& format, std::string_view text) {
  return format.comment_marks.empty() ? text.starts_with('%') : format.starts_comment(text);
}

bool is_definition(const readers::Format& format, std::string_view text) {
  const std::string_view word = first_word(text);
  return (word.size() < text.size() && std::ranges::count(format.prompt.keywords, word) > 0) ||
         (format.prompt.is_rule != nullptr && format.prompt.is_rule(code_of(format.prompt, text)));
}

readers::Insertion place_definition(const readers::Format& format, std::string_view definition,
                                    std::string_view file) {
  if (format.prompt.place == nullptr) return {file.size(), "\n", "\n"};
  return format.prompt.place(definition, file);
}

}  // namespace trsc::repl
