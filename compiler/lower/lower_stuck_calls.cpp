#include "lower/lower_stuck_calls.h"

#include <algorithm>

#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower {
namespace {

rules::SymbolId halting_function(rules::Specification& specification) {
  rules::Terms& terms = specification.terms;
  const rules::SymbolId halt = specification.signature.add_hidden("(halt)", 1);
  rules::RuleBuilder builder(terms);
  const TermId call = builder.variable();
  const TermId same = builder.primitive(rules::Builtin::stuck_call, {call});
  const TermId never = builder.bind(terms.apply(halt, {same}));
  builder.require(rules::Condition::Form::NotEqual, never, same);
  specification.rules.push_back(builder.finish(halt, {call}, never));
  return halt;
}

}  // namespace

bool is_total(const rules::Specification& specification, rules::SymbolId function) {
  const rules::Symbol& symbol = specification.signature.symbols[function];
  return symbol.total || (specification.stuck == rules::Stuck::Error && !symbol.partial &&
                          symbol.origin.maker == rules::Origin::Maker::Text &&
                          !symbol.axioms.any() && symbol.library != rules::LibraryRole::Helper);
}

void lower_stuck_calls(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  rules::Terms& terms = specification.terms;
  const auto count = static_cast<rules::SymbolId>(symbols.size());
  // With fewer arguments than its rules have, a call is a function and is not stuck.
  std::vector<std::optional<unsigned>> arities(count);
  std::vector<bool> is_never_stuck(count);
  for (rules::SymbolId id = 0; id < count; ++id) {
    if (symbols[id].total || symbols[id].is_declared_function()) arities[id] = symbols[id].arity;
  }
  for (const rules::Rule& rule : specification.rules) {
    const rules::SymbolId id = terms.value(rule.left);
    arities[id] = std::max({arities[id].value_or(0), symbols[id].arity, terms.arity(rule.left)});
    if (takes_every_call(terms, rule) && specification.signature.subsorts.empty() &&
        symbols[id].profiles.size() <= 1) {
      is_never_stuck[id] = true;
    }
  }
  std::optional<rules::SymbolId> halt;
  for (rules::SymbolId id = 0; id < count; ++id) {
    const std::optional<unsigned> arity = arities[id];
    const bool is_wanted = arity && is_total(specification, id) && !is_never_stuck[id];
    // A choice keeps its mark for lower_branches, whose helpers are the ones that can be stuck.
    symbols[id].total = is_wanted && symbols[id].builtin == rules::Builtin::branch;
    if (!is_wanted || symbols[id].total) continue;
    if (!halt) halt = halting_function(specification);
    rules::RuleBuilder builder(terms, symbols[id].place);
    const std::vector<TermId> arguments = builder.variables(*arity);
    const TermId call = terms.build(id, arguments);
    specification.rules.push_back(builder.finish_last(id, arguments, terms.apply(*halt, {call})));
  }
  specification.stuck = rules::Stuck::NormalForm;
}

}  // namespace trsc::lower
