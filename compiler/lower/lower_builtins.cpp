#include "lower/lower_builtins.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace trsc::lower {
namespace {

using rules::Kind;
using rules::SymbolId;

struct Operation {
  std::string_view name;
  unsigned arity = 0;
  bool is_test = false;  ///< Its primitive also takes `true` and `false`, and gives one of them.
};

constexpr auto operations = std::to_array<Operation>({
    {"int_add", 2},      {"int_sub", 2},      {"int_mul", 2},      {"int_div", 2},
    {"int_mod", 2},      {"int_quo", 2},      {"int_rem", 2},      {"int_neg", 1},
    {"int_pow", 2},      {"int_gcd", 2},      {"int_sqrt", 1},     {"int_and", 2},
    {"int_or", 2},       {"int_xor", 2},      {"int_shl", 2},      {"int_shr", 2},
    {"int_lt", 2, true}, {"int_le", 2, true}, {"is_int", 1, true}, {"str_concat", 2},
    {"str_length", 1},   {"str_chars", 1},    {"str_join", 1},     {"str_of_int", 1},
    {"str_to_int", 1},   {"str_substr", 3},   {"str_find", 3},     {"str_rfind", 3},
    {"str_ascii", 1},    {"str_char", 1},     {"str_lt", 2, true}, {"is_string", 1, true},
});

/// The constant of that name, which is added if the specification never mentions it.
TermId truth_value(rules::Specification& specification, SymbolId test, const std::string& name) {
  auto& symbols = specification.signature.symbols;
  const auto found = std::ranges::find_if(symbols, [&](const rules::Symbol& symbol) {
    return !symbol.hidden && symbol.arity == 0 && symbol.name == name;
  });
  const auto id = static_cast<SymbolId>(found - symbols.begin());
  if (found == symbols.end()) {
    rules::Symbol constant;
    constant.name = name;
    constant.place = symbols[test].place;
    if (!symbols[test].profiles.empty()) {
      constant.profiles.push_back({{}, symbols[test].profiles.front().result});
    }
    specification.signature.add(std::move(constant));
  }
  return specification.terms.make(Kind::Apply, id);
}

TermId add_variable(rules::Terms& terms, rules::Rule& rule, char name) {
  rule.variables.emplace_back().name = name;
  return terms.make(Kind::Variable, static_cast<std::uint32_t>(rule.variables.size() - 1));
}

rules::Rule primitive_rule(rules::Specification& specification, SymbolId symbol,
                           const Operation& operation) {
  rules::Terms& terms = specification.terms;
  rules::Rule rule;
  rule.label = operation.name;
  rule.place = specification.signature.symbols[symbol].place;
  std::vector<TermId> arguments;
  arguments.reserve(operation.arity + 2);
  for (unsigned i = 0; i < operation.arity; ++i) {
    arguments.push_back(add_variable(terms, rule, static_cast<char>('A' + i)));
  }
  rule.left = terms.make(Kind::Apply, symbol, arguments);
  rule.right = add_variable(terms, rule, 'R');
  if (operation.is_test) {
    arguments.push_back(truth_value(specification, symbol, "true"));
    arguments.push_back(truth_value(specification, symbol, "false"));
  }
  rule.conditions.push_back({rules::Condition::Form::Match, rule.right,
                             terms.make_text(Kind::Primitive, operation.name, arguments),
                             rule.place});
  return rule;
}

}  // namespace

void lower_builtins(rules::Specification& specification, Diagnostics& diagnostics) {
  std::vector<rules::Rule> added;
  auto& symbols = specification.signature.symbols;
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    const std::string name = std::exchange(symbols[id].builtin, {});
    if (name.empty()) continue;
    const auto operation = std::ranges::find(operations, name, &Operation::name);
    if (operation == operations.end() || operation->arity != symbols[id].arity) {
      diagnostics.error(
          symbols[id].place,
          fmt::format("there is no built-in operation '{}' of arity {}", name, symbols[id].arity));
      continue;
    }
    added.push_back(primitive_rule(specification, id, *operation));
  }
  specification.rules.insert(specification.rules.begin(), std::make_move_iterator(added.begin()),
                             std::make_move_iterator(added.end()));
}

}  // namespace trsc::lower
