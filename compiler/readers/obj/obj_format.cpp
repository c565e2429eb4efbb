#include "readers/obj/obj_reader.h"
#include "readers/syntax/scanner.h"

namespace trsc::readers {
namespace {

Insertion place_in_obj(std::string_view text, std::string_view file) {
  const std::size_t end =
      last_keyword(obj_format(), file, {"endfm", "endo", "jbo", "endth"}, {"eof", "quit"});
  const char* after = text.ends_with('.') ? "\n" : " .\n";
  if (end != std::string_view::npos) return {end, "\n", after};
  return {file.size(), "\nopenr .\n", std::string(after) + "close\n"};
}

bool is_labelled_equation(std::string_view code) {
  return code.starts_with('[') && (code.find("] eq ") != std::string_view::npos ||
                                   code.find("] cq ") != std::string_view::npos);
}

Format obj_family_format(std::string_view name, bool (*starts)(syntax::Scanner&), Words keywords) {
  keywords.insert(keywords.end(), {"view", "endv", "protecting", "extending", "including", "sort",
                                   "sorts", "subsort", "subsorts", "op", "ops", "var", "vars", "eq",
                                   "assoc", "comm", "reduce"});
  return {
      .name = name,
      .read = read_obj,
      .starts = starts,
      .comment_marks = {"***", "---"},
      .prompt = {.escape = '`',
                 .keywords = {"eq", "ceq", "cq", "rl", "crl", "op", "ops", "var", "vars", "sort",
                              "sorts", "subsort", "subsorts", "protecting", "including"},
                 .is_rule = is_labelled_equation,
                 .place = place_in_obj},
      .keywords = std::move(keywords),
      .importers = {".maude", ".fm", ".obj"},
      .has_signs_in_names = true};
}

}  // namespace

const Format& obj_format() {
  static const Format format =
      obj_family_format("obj", [](syntax::Scanner& s) { return s.take_word("obj") && s.name(); },
                        {"obj", "endo", "th", "endth", "cq"});
  return format;
}

const Format& maude_format() {
  static const Format format =
      obj_family_format("maude", [](syntax::Scanner& s) { return s.take_word("fmod") && s.name(); },
                        {"fmod", "endfm", "mod", "endm", "fth", "endfth", "ceq", "mb", "cmb", "rl",
                         "crl", "ctor", "owise", "rewrite", "search", "load"});
  return format;
}

}  // namespace trsc::readers
