#include "readers/ari/ari_reader.h"
#include "readers/syntax/scanner.h"

namespace trsc::readers {
namespace {

bool starts_as_ari(syntax::Scanner& scanner) {
  return scanner.take('(') && (scanner.take_word("format") || scanner.take_word("meta-info"));
}

}  // namespace

const Format& ari_format() {
  static const Format format{
      .name = "ari",
      .read = read_ari,
      .starts = starts_as_ari,
      .comment_marks = {";"},
      .prompt = {.is_rule = [](std::string_view code) { return code.starts_with('('); }},
      .keywords = {"format", "fun", "rule"},
      .has_signs_in_names = true};
  return format;
}

}  // namespace trsc::readers
