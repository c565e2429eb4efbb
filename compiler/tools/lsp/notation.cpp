#include "tools/lsp/notation.h"

#include <algorithm>

namespace trsc::lsp {

const Notation& notation_of(std::string_view format) {
  // clang-format off
  static const std::vector<Notation> all{
      {"trs", {"%"},
       {"module", "imports", "exports", "options", "sorts", "subsorts", "functions", "variables",
        "equations", "eval", "when", "if", "then", "else", "lazy"},
       {".trs"}, true},
      {"rec", {"#", "%"},
       {"REC-SPEC", "SORTS", "CONS", "OPNS", "VARS", "RULES", "EVAL", "END-SPEC", "if", "and-if"},
       {".rec"}},
      {"wst", {}, {"VAR", "RULES", "SIG", "THEORY", "STRATEGY", "CONDITIONTYPE", "COMMENT"},
       {}, false, true},
      {"ari", {";"}, {"format", "fun", "rule"}, {}, false, true},
      {"maude", {"***", "---"},
       {"fmod", "endfm", "mod", "endm", "fth", "endfth", "view", "endv", "protecting", "extending",
        "including", "sort", "sorts", "subsort", "subsorts", "op", "ops", "var", "vars", "eq", "ceq",
        "mb", "cmb", "rl", "crl", "assoc", "comm", "ctor", "owise", "reduce", "rewrite", "search",
        "load"},
       {".maude", ".fm", ".obj"}, false, true},
      {"obj", {"***", "---"},
       {"obj", "endo", "th", "endth", "view", "endv", "protecting", "extending", "including", "sort",
        "sorts", "subsort", "subsorts", "op", "ops", "var", "vars", "eq", "cq", "assoc", "comm",
        "reduce"},
       {".maude", ".fm", ".obj"}, false, true},
      {"mcrl2", {"%"},
       {"sort", "cons", "map", "var", "eqn", "struct", "lambda", "forall", "exists", "whr", "end"}},
      {"arm", {"%"},
       {"select", "check", "let", "for", "proceed", "fail", "on", "failure", "eval", "symbol", "sort"},
       {}, true},
  };
  // clang-format on
  const auto found = std::ranges::find(all, format, &Notation::format);
  return found == all.end() ? all[0] : *found;
}

}  // namespace trsc::lsp
