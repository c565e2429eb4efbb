#include "readers/mcrl2/mcrl2_reader.h"
#include "readers/syntax/scanner.h"

namespace trsc::readers {

const Format& mcrl2_format() {
  static const Format format{
      .name = "mcrl2",
      .read = read_mcrl2,
      .starts = [](syntax::Scanner& s) { return s.take_word("sort") && s.name(); },
      .comment_marks = {"%"},
      .prompt = {.keywords = {"sort", "cons", "map", "var", "eqn"}},
      .keywords = {"sort", "cons", "map", "var", "eqn", "struct", "lambda", "forall", "exists",
                   "whr", "end"}};
  return format;
}

}  // namespace trsc::readers
