#include "readers/rec/rec_reader.h"
#include "readers/syntax/scanner.h"

namespace trsc::readers {
namespace {

Insertion place_in_rec(std::string_view /*text*/, std::string_view file) {
  const auto last = [&](std::string_view word) { return last_keyword(rec_format(), file, {word}); };
  return {std::min({last("EVAL"), last("END-SPEC"), file.size()}), "\n", "\n"};
}

}  // namespace

const Format& rec_format() {
  static const Format format{.name = "rec",
                             .read = read_rec,
                             .starts = [](syntax::Scanner& s) { return s.take_word("REC-SPEC"); },
                             .comment_marks = {"#", "%"},
                             .prompt = {.is_rule = has_arrow, .place = place_in_rec},
                             .keywords = {"REC-SPEC", "SORTS", "CONS", "OPNS", "VARS", "RULES",
                                          "EVAL", "END-SPEC", "if", "and-if"},
                             .importers = {".rec"}};
  return format;
}

}  // namespace trsc::readers
