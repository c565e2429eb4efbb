#include "tools/repl/syntax.h"

#include <algorithm>
#include <initializer_list>

namespace trsc::repl {
namespace {

constexpr std::string_view spaces = " \t\r\n";
constexpr std::size_t nowhere = std::string_view::npos;

using WordList = std::initializer_list<std::string_view>;

bool is_among(std::string_view word, WordList words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_obj(const std::string& format) { return format == "obj" || format == "maude"; }

/// Without strings and, in .trs, names between bars and comments.
std::string bare(std::string_view text, const std::string& format) {
  std::string rest;
  char closer = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool starts_word =
        i == 0 || spaces.find(text[i - 1]) != nowhere || text[i - 1] == '(' || text[i - 1] == ',';
    if (closer != 0) {
      if (c == '\\') ++i;
      if (c == closer) closer = 0;
    } else if (format == "trs" ? c == '"' || c == '|' || c == '%' : c == '"' && starts_word) {
      closer = c == '%' ? '\n' : c;
    } else if (c == '`' && is_obj(format)) {
      ++i;
    } else {
      rest += c;
    }
  }
  return rest;
}

/// The start of the last of these words that is not in a comment.
std::size_t last_keyword(std::string_view file, WordList words, const std::string& format) {
  std::size_t found = nowhere;
  for (std::size_t at = file.find_first_not_of(spaces); at != nowhere;) {
    const std::string_view word = first_word(file.substr(at));
    if (is_obj(format) && is_among(word, {"eof", "quit"}) && (at == 0 || file[at - 1] == '\n'))
      break;
    if (is_among(word, words)) found = at;
    at = is_comment(word, format) ? file.find('\n', at) : at + word.size();
    at = file.find_first_not_of(spaces, at);
  }
  return found;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

std::string_view first_word(std::string_view text) {
  return text.substr(0, text.find_first_of(spaces));
}

bool has_open_bracket(std::string_view text, const std::string& format) {
  int depth = 0;
  for (const char c : bare(text, format)) {
    if (c == '(' || c == '[') ++depth;
    if ((c == ')' || c == ']') && --depth < 0) return false;
  }
  return depth > 0;
}

bool is_comment(std::string_view text, const std::string& format) {
  if (is_obj(format)) return text.starts_with("***") || text.starts_with("---");
  if (format == "ari") return text.starts_with(';');
  return text.starts_with('%') || (format == "rec" && text.starts_with('#'));
}

bool is_definition(std::string_view text, const std::string& format) {
  const std::string_view word = first_word(text);
  const bool has_more = word.size() < text.size();
  if (is_obj(format)) {
    if (word.starts_with('[') && (text.find("] eq ") != nowhere || text.find("] cq ") != nowhere)) {
      return true;
    }
    return has_more && is_among(word, {"eq", "ceq", "cq", "op", "ops", "var", "vars", "sort",
                                       "sorts", "subsort", "subsorts", "protecting", "including"});
  }
  if (format == "mcrl2") return has_more && is_among(word, {"sort", "cons", "map", "var", "eqn"});
  if (format == "ari") return text.starts_with('(');
  if (format != "trs") return text.find("->") != nowhere;
  return bare(text, format).find('=') != nowhere ||
         (has_more && is_among(word, {"imports", "sorts", "subsorts", "functions", "variables"}));
}

Insertion place_definition(std::string_view definition, std::string_view file,
                           const std::string& format) {
  if (is_obj(format)) {
    const std::size_t end = last_keyword(file, {"endfm", "endo", "jbo", "endth"}, format);
    const char* after = definition.ends_with('.') ? "\n" : " .\n";
    if (end != nowhere) return {end, "\n", after};
    return {file.size(), "\nopenr .\n", std::string(after) + "close\n"};
  }
  if (format == "rec") {
    const std::size_t end =
        std::min(last_keyword(file, {"EVAL"}, format), last_keyword(file, {"END-SPEC"}, format));
    return {std::min(end, file.size()), "\n", "\n"};
  }
  if (format == "wst") return {file.size(), "\n(RULES ", "\n)"};
  if (format != "trs") return {file.size(), "\n", "\n"};
  if (is_among(first_word(definition), {"imports", "options"})) return {0, "", "\n"};
  return {file.size(), "\nequations\n", "\n"};
}

}  // namespace trsc::repl
