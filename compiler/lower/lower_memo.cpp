#include "lower/lower_memo.h"

#include <map>

#include "rules/analysis/rule_builder.h"

namespace trsc::lower {
namespace {

using rules::SymbolId;

void add_wrapper_rules(rules::Specification& specification, SymbolId function, SymbolId twin) {
  rules::Terms& terms = specification.terms;
  const rules::Symbol& symbol = specification.signature.symbols[function];
  rules::RuleBuilder stuck(terms, rules::Rule{"memo", symbol.place});
  const std::vector<TermId> arguments = stuck.variables(symbol.arity, "X");
  const TermId key = terms.build(function, arguments);
  rules::RuleBuilder find = stuck;
  rules::RuleBuilder compute = stuck;
  const TermId found = find.primitive(rules::Builtin::memo_find, {key}, "R");
  const TermId value = compute.bind(terms.apply(twin, arguments), "V");
  const TermId kept = compute.primitive(rules::Builtin::memo_keep, {key, value}, "R");
  specification.rules.push_back(find.finish(function, arguments, found));
  specification.rules.push_back(compute.finish(function, arguments, kept));
  specification.rules.push_back(stuck.finish_last(twin, arguments, key));
}

}  // namespace

void lower_memo(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  rules::Terms& terms = specification.terms;
  std::map<SymbolId, SymbolId> twins;
  for (rules::Rule& rule : specification.rules) {
    const SymbolId function = terms.value(rule.left);
    if (!specification.signature.symbols[function].memo) continue;
    if (!twins.contains(function))
      twins[function] = specification.signature.add_twin(rules::Origin::Maker::Memo, function);
    rule.left = terms.apply(twins[function], terms.children(rule.left));
  }
  for (const auto& [function, twin] : twins) add_wrapper_rules(specification, function, twin);
  for (rules::Symbol& symbol : specification.signature.symbols) symbol.memo = false;
}

}  // namespace trsc::lower
