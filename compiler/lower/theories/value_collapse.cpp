#include "lower/theories/value_collapse.h"

#include <set>

#include "lower/sorts/lazy_places.h"
#include "lower/sorts/rule_writer.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::theories {

using namespace sorts;

bool lower_value_collapses(rules::Specification& specification, const SortedSignature& sorted) {
  RuleWriter writer(specification);
  rules::Terms& terms = specification.terms;
  const auto kind_of = [&](TermId term) {
    return sorted.top(sorted.applied(terms, term)->profiles[0].result);
  };
  std::vector<rules::Rule> collapsing;
  std::set<TermId> values;
  std::set<SortId> kinds;
  bool takes_any_numeral = false;
  for (const rules::Rule& rule : specification.rules) {
    const std::vector<TermId> lone = sorted.lone_operands(terms, rule, true);
    if (lone.empty()) continue;
    const Operation* const operation = sorted.applied(terms, lone.back());
    if (operation != nullptr && operation->numeral == Operation::Numeral::None) continue;
    takes_any_numeral = takes_any_numeral || operation != nullptr;
    values.insert(lone.back());
    kinds.insert(kind_of(rule.left));
    collapsing.push_back(rule);
  }
  if (collapsing.empty()) return false;

  const SymbolId function = specification.signature.add_hidden("value", 1);
  specification.signature.value_function = function;
  for (rules::Rule& rule : collapsing) {
    const TermId subject = writer.variable(rule.variables.size());
    rule.variables.push_back({"_Value"});
    rule.conditions.insert(rule.conditions.begin(), match(rule.left, subject))->place = rule.place;
    rule.left = writer.apply(function, {subject});
    specification.rules.push_back(rule);
  }
  std::unordered_map<TermId, TermId> known;
  const auto wrap_node = [&](TermId term, std::vector<TermId> children) {
    bool makes_value =
        values.contains(term) || (takes_any_numeral && terms.kind(term) == Kind::Integer);
    if (const Operation* const operation = sorted.applied(terms, term)) {
      const rules::Symbol& symbol = writer.symbol(terms.value(term));
      makes_value =
          symbol.origin.is_predefined && !operation->is_branch && kinds.contains(kind_of(term));
      for (std::size_t i = 0; i < children.size(); ++i) {
        if (stays_as_written(symbol, i)) children[i] = terms.child(term, i);
      }
    }
    term = terms.with_children(term, children);
    return makes_value ? writer.apply(function, {term}) : term;
  };
  const auto wrap = [&](TermId& term) { term = fold_term(terms, term, known, wrap_node); };
  for (rules::Rule& rule : specification.rules) {
    // The equations of the built-in modules stand for arithmetic, so only their results count.
    if (writer.symbol(terms.value(rule.left)).origin.is_predefined) continue;
    for (TermId* const place : rewritten_places(rule)) wrap(*place);
  }
  for (TermId& eval : specification.evals) wrap(eval);
  writer.add_rule(writer.apply(function, writer.variables(1)), writer.variable(0), {},
                  RuleWriter::Rank::Last);
  specification.rules = writer.surround(std::move(specification.rules));
  return true;
}

}  // namespace trsc::lower::theories
