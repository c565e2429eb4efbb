#include "lower/lower_externs.h"

#include <string>
#include <utility>
#include <vector>

#include "rules/c_names.h"

namespace trsc::lower {
namespace {

using rules::Kind;

rules::Rule extern_rule(rules::Specification& specification, rules::SymbolId function,
                        std::size_t index) {
  rules::Terms& terms = specification.terms;
  const rules::Symbol& symbol = specification.signature.symbols[function];
  rules::Rule rule;
  rule.label = "extern";
  rule.place = symbol.place;
  std::vector<TermId> arguments;
  for (unsigned i = 0; i < symbol.arity; ++i) {
    rule.variables.emplace_back().name = "X" + std::to_string(i + 1);
    arguments.push_back(terms.make(Kind::Variable, i));
  }
  rule.variables.emplace_back().name = "R";
  rule.left = terms.make(Kind::Apply, function, arguments);
  rule.right = terms.make(Kind::Variable, symbol.arity);
  const std::vector<TermId> operands{terms.make_text(Kind::Integer, std::to_string(index)),
                                     terms.make(Kind::List, 0, arguments)};
  rule.conditions.push_back({rules::Condition::Form::Match, rule.right,
                             terms.make_text(Kind::Primitive, "call_extern", operands),
                             rule.place});
  return rule;
}

}  // namespace

void lower_externs(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  rules::Signature& signature = specification.signature;
  std::vector<std::string> c_names;
  std::vector<rules::Rule> added;
  for (rules::SymbolId id = 0; id < signature.symbols.size(); ++id) {
    rules::Symbol& symbol = signature.symbols[id];
    if (!std::exchange(symbol.external, false)) continue;
    if (c_names.empty()) c_names = rules::c_names(signature, "extern");
    added.push_back(extern_rule(specification, id, signature.externs.size()));
    signature.externs.push_back(c_names[id]);
    signature.extern_symbols.push_back(id);
  }
  specification.rules.insert(specification.rules.begin(), added.begin(), added.end());
}

}  // namespace trsc::lower
