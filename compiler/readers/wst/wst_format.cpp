#include "readers/syntax/scanner.h"
#include "readers/wst/wst_reader.h"

namespace trsc::readers {
namespace {

Insertion place_in_wst(std::string_view /*text*/, std::string_view file) {
  return {file.size(), "\n(RULES ", "\n)"};
}

}  // namespace

const Format& wst_format() {
  static const Format format{
      .name = "wst",
      .read = read_wst,
      .starts = [](syntax::Scanner& s) { return s.take('('); },
      .prompt = {.is_rule = has_arrow, .place = place_in_wst},
      .keywords = {"VAR", "RULES", "SIG", "THEORY", "STRATEGY", "CONDITIONTYPE", "COMMENT"},
      .has_signs_in_names = true};
  return format;
}

}  // namespace trsc::readers
