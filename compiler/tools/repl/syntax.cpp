#include "tools/repl/syntax.h"

#include <algorithm>

namespace trsc::repl {
namespace {

constexpr std::string_view spaces = " \t\r\n";
constexpr std::size_t nowhere = std::string_view::npos;

using Words = std::vector<std::string_view>;

bool is_among(std::string_view word, const Words& words) {
  return std::ranges::find(words, word) != words.end();
}

/// An `=` that is no part of a comparison, or a `~>`.
bool has_rule_sign(std::string_view text) {
  for (std::size_t at = text.find('='); at != nowhere; at = text.find('=', at + 1)) {
    const bool is_second = at > 0 && std::string_view("=!<>").find(text[at - 1]) != nowhere;
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("==>") || (!is_second && !rest.starts_with("=="))) return true;
  }
  return text.find("~>") != nowhere;
}

/// The start of the last of these words that is not in a comment. A line that starts with one of
/// the `stops` ends the file.
std::size_t last_keyword(const Syntax& syntax, std::string_view file, const Words& words,
                         const Words& stops = {}) {
  std::size_t found = nowhere;
  for (std::size_t at = file.find_first_not_of(spaces); at != nowhere;) {
    const std::string_view word = first_word(file.substr(at));
    if (is_among(word, stops) && (at == 0 || file[at - 1] == '\n')) break;
    if (is_among(word, words)) found = at;
    at = syntax.is_comment(word) ? file.find('\n', at) : at + word.size();
    at = file.find_first_not_of(spaces, at);
  }
  return found;
}

Insertion place_in_trs(const Syntax& /*syntax*/, std::string_view text, std::string_view file) {
  if (is_among(first_word(text), {"imports", "options"})) return {0, "", "\n"};
  return {file.size(), "\nequations\n", "\n"};
}

Insertion place_in_obj(const Syntax& syntax, std::string_view text, std::string_view file) {
  const std::size_t end =
      last_keyword(syntax, file, {"endfm", "endo", "jbo", "endth"}, {"eof", "quit"});
  const char* after = text.ends_with('.') ? "\n" : " .\n";
  if (end != nowhere) return {end, "\n", after};
  return {file.size(), "\nopenr .\n", std::string(after) + "close\n"};
}

Insertion place_in_rec(const Syntax& syntax, std::string_view /*text*/, std::string_view file) {
  return {std::min({last_keyword(syntax, file, {"EVAL"}), last_keyword(syntax, file, {"END-SPEC"}),
                    file.size()}),
          "\n", "\n"};
}

Insertion place_in_wst(const Syntax& /*syntax*/, std::string_view /*text*/, std::string_view file) {
  return {file.size(), "\n(RULES ", "\n)"};
}

bool has_arrow(std::string_view code) { return code.find("->") != nowhere; }

bool is_labelled_equation(std::string_view code) {
  return code.starts_with('[') && (code.find("] eq ") != nowhere || code.find("] cq ") != nowhere);
}

}  // namespace

const Syntax& syntax_of(std::string_view format) {
  static const std::vector<Syntax> all = {
      {.formats = {"trs"},
       .quotes_within_words = "\"|%",
       .keywords = {"imports", "sorts", "subsorts", "functions", "variables"},
       .continuations = {"==>", " ="},
       .is_rule = has_rule_sign,
       .place = place_in_trs},
      {.formats = {"obj", "maude"},
       .comments = {"***", "---"},
       .escape = '`',
       .keywords = {"eq", "ceq", "cq", "rl", "crl", "op", "ops", "var", "vars", "sort", "sorts",
                    "subsort", "subsorts", "protecting", "including"},
       .is_rule = is_labelled_equation,
       .place = place_in_obj},
      {.formats = {"mcrl2"}, .keywords = {"sort", "cons", "map", "var", "eqn"}},
      {.formats = {"ari"},
       .comments = {";"},
       .is_rule = [](std::string_view code) { return code.starts_with('('); }},
      {.formats = {"rec"}, .comments = {"%", "#"}, .is_rule = has_arrow, .place = place_in_rec},
      {.formats = {"wst"}, .is_rule = has_arrow, .place = place_in_wst},
      {.is_rule = has_arrow},  // For any other format.
  };
  return *std::find_if(all.begin(), all.end() - 1,
                       [&](const Syntax& each) { return is_among(format, each.formats); });
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

std::string_view first_word(std::string_view text) {
  return text.substr(0, text.find_first_of(spaces));
}

std::string Syntax::code_of(std::string_view text) const {
  std::string rest;
  char closer = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool starts_word =
        i == 0 || spaces.find(text[i - 1]) != nowhere || text[i - 1] == '(' || text[i - 1] == ',';
    if (closer != 0) {
      if (c == '\\') ++i;
      if (c == closer) closer = 0;
    } else if (quotes_within_words.find(c) != nowhere || (c == '"' && starts_word)) {
      closer = c == '%' ? '\n' : c;
    } else if (c == escape) {
      ++i;
    } else {
      rest += c;
    }
  }
  return rest;
}

bool Syntax::is_unfinished(std::string_view text) const {
  int depth = 0;
  for (const char c : code_of(text)) {
    if (c == '(' || c == '[') ++depth;
    if ((c == ')' || c == ']') && --depth < 0) break;
  }
  return depth > 0 ||
         std::ranges::any_of(continuations, [&](auto end) { return text.ends_with(end); });
}

bool Syntax::is_comment(std::string_view text) const {
  return std::ranges::any_of(comments, [&](auto start) { return text.starts_with(start); });
}

bool Syntax::is_definition(std::string_view text) const {
  const std::string_view word = first_word(text);
  return (word.size() < text.size() && is_among(word, keywords)) ||
         (is_rule != nullptr && is_rule(code_of(text)));
}

Insertion Syntax::place_definition(std::string_view definition, std::string_view file) const {
  return place != nullptr ? place(*this, definition, file) : Insertion{file.size(), "\n", "\n"};
}

}  // namespace trsc::repl
