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
                           const rules::Primitive& operation) {
  rules::Terms& terms = specification.terms;
  rules::Rule rule;
  rule.label = operation.name;
  rule.place = specification.signature.symbols[symbol].place;
  std::vector<TermId> arguments;
  for (unsigned i = 0; i < operation.operand_count(); ++i) {
    arguments.push_back(add_variable(terms, rule, static_cast<char>('A' + i)));
  }
  rule.left = terms.make(Kind::Apply, symbol, arguments);
  rule.right = add_variable(terms, rule, 'R');
  if (operation.gives == rules::Primitive::Gives::Truth) {
    arguments.push_back(truth_value(specification, symbol, "true"));
    arguments.push_back(truth_value(specification, symbol, "false"));
  }
  rule.conditions.push_back({rules::Condition::Form::Match, rule.right,
                             terms.make_text(Kind::Primitive, operation.name, arguments),
                             rule.place});
  return rule;
}

}  // namespace

void lower_builtins(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  std::vector<rules::Rule> added;
  auto& symbols = specification.signature.symbols;
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    const rules::Builtin builtin = std::exchange(symbols[id].builtin, rules::Builtin::none);
    if (builtin == rules::Builtin::none) continue;
    const rules::Primitive* operation = find_primitive(builtin);
    added.push_back(primitive_rule(specification, id, *operation));
  }
  specification.rules.insert(specification.rules.begin(), std::make_move_iterator(added.begin()),
                             std::make_move_iterator(added.end()));
}

}  // namespace trsc::lower
