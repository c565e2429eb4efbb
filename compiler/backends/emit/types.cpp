#include "backends/emit/types.h"

#include <fmt/format.h>

#include "backends/emit/words.h"

namespace trsc::emit {
namespace {

std::string type_test(const Names& names, flow::TypeId id) {
  const flow::Program& program = names.program();
  const arm::Type& type = program.expectations.types[id];
  Texts nodes;
  Texts words;
  if (type.may_be(arm::Type::list)) nodes.emplace_back("RTRS_NODE(t)[0] == RTRS_LIST_HEADER");
  if (type.may_be(arm::Type::small)) words.emplace_back("RTRS_IS_SMALL(t)");
  for (const flow::SymbolId head : type.heads()) {
    if (program.signature.symbols[head].arity == 0) {
      words.push_back("t == " + names.constant(head));
    } else if (const unsigned kind = program.layouts.wrapper_kind_of(head); kind != 0) {
      words.push_back(is_packed(names, kind, "t").holds);
    } else {
      nodes.push_back("RTRS_NODE(t)[0] == " + header(names, head));
    }
  }
  const auto any_of = [](const Texts& tests) {
    return tests.empty() ? "0" : joined(tests, " ||\n      ");
  };
  return fmt::format(
      "RTRS_TYPE_TEST {}(rtrs_word t) {{\n  if (RTRS_IS_NODE(t)) return {};\n  return "
      "{};\n}}\n",
      names.type_test(id), any_of(nodes), any_of(words));
}

std::string field_test(const Names& names) {
  std::string cases;
  for (const auto& [symbol, types] : names.program().expectations.fields) {
    cases += fmt::format("    case {}: return ", names.symbol(symbol));
    for (std::size_t i = 0; i < types.size(); ++i) {
      if (types[i] != arm::Expectations::any)
        cases += fmt::format("index == {} ? {} : ", i, has_type(names, types[i], "t"));
    }
    cases += "1;\n";
  }
  if (cases.empty()) return "";
  return "static int trsc_field_fits(unsigned symbol, size_t index, rtrs_word t) {\n"
         "  switch (symbol) {\n" +
         cases + "  }\n  return 1;\n}\n";
}

}  // namespace

std::string has_type(const Names& names, flow::TypeId type, const std::string& word) {
  if (type == arm::Expectations::small) return fmt::format("RTRS_IS_SMALL({})", word);
  return call(names.type_test(type), {}, {word});
}

std::string type_tests(const Names& names) {
  const flow::Program& program = names.program();
  if (program.fast_functions.empty()) return "";
  const std::string fields = field_test(names);
  std::string tests;
  for (const flow::TypeId id : names.used_type_tests()) tests += type_test(names, id);
  tests += fields;
  if (tests.empty()) return "";
  return "\n/* What fast code expects of arguments and fields. */\n#ifdef RTRS_HAS_FAST_CODE\n" +
         tests + "#endif\n";
}

}  // namespace trsc::emit
