#include "readers/syntax/scanner.h"
#include "readers/trs/trs_reader.h"

namespace trsc::readers {
namespace {

/// An `=` that is no part of a comparison, or a `~>`.
bool has_rule_sign(std::string_view text) {
  for (std::size_t at = text.find('='); at != std::string_view::npos; at = text.find('=', at + 1)) {
    const bool is_second =
        at > 0 && std::string_view("=!<>").find(text[at - 1]) != std::string_view::npos;
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("==>") || (!is_second && !rest.starts_with("=="))) return true;
  }
  return text.find("~>") != std::string_view::npos;
}

Insertion place_in_trs(std::string_view text, std::string_view file) {
  if (first_word(text) == "imports" || first_word(text) == "options") return {0, "", "\n"};
  return {file.size(), "\nequations\n", "\n"};
}

}  // namespace

const Format& trs_format() {
  static const Format format{
      .name = "trs",
      .read = read_trs,
      .starts = [](syntax::Scanner&) { return true; },
      .comment_marks = {"%"},
      .prompt = {.quotes_within_words = "\"|%",
                 .keywords = {"imports", "sorts", "subsorts", "functions", "variables"},
                 .continuations = {"==>", " ="},
                 .is_rule = has_rule_sign,
                 .place = place_in_trs},
      .keywords = {"module", "imports", "exports", "options", "sorts", "subsorts", "functions",
                   "variables", "equations", "eval", "when", "if", "then", "else", "lazy"},
      .importers = {".trs"},
      .has_bars = true,
      .is_own = true};
  return format;
}

}  // namespace trsc::readers
