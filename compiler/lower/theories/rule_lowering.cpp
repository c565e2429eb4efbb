#include "lower/theories/rule_lowering.h"

#include <algorithm>

#include "lower/theories/patterns.h"

namespace trsc::lower::theories {
namespace {

std::optional<rules::Rule> lower_shape(Lowering& lowering, const rules::Rule& original,
                                       const Entry* entry, Choices& choices) {
  rules::Rule rule = original;
  rule.conditions.clear();
  PatternLowering patterns(lowering, original, rule, choices);
  const TermId right = entry == nullptr ? patterns.lower_left() : patterns.lower_left(*entry);
  if (right == no_term) return std::nullopt;
  ExpressionLowering expressions(lowering, patterns.environment());
  for (rules::Condition condition : original.conditions) {
    const TermId subject = expressions.lower(condition.right);
    if (condition.form == rules::Condition::Form::Match) {
      const std::size_t first = rule.conditions.size();
      patterns.lower_match(condition, subject, expressions.types_of(condition.right));
      if (first < rule.conditions.size()) rule.conditions[first].place = condition.place;
    } else {
      condition.left = expressions.lower(condition.left);
      condition.right = subject;
      patterns.add_condition(condition);
    }
  }
  rule.right = expressions.lower(right);
  patterns.prepare(rule.right);
  if (rule.origin && lowering.writer.signature().observed.steps) {
    for (std::size_t i = 0; i < original.variables.size(); ++i) {
      patterns.prepare(lowering.terms.variable(i));
    }
  }
  return rule;
}

void lower_rule(Lowering& lowering, const rules::Rule& rule, const Entry* entry,
                std::vector<rules::Rule>& lowered) {
  const Operation& own = lowering.sorted.operation(lowering.terms.value(rule.left));
  lowering.runs_once = lowering.sorted.is_strict() && !own.is_called && !own.has_axioms();
  Choices choices;
  do {
    auto shape = lower_shape(lowering, rule, entry, choices);
    if (shape) lowered.push_back(std::move(*shape));
  } while (choices.next());
  lowering.runs_once = false;
}

}  // namespace

std::vector<rules::Rule> lower_rules(Lowering& lowering, const std::vector<rules::Rule>& rules) {
  std::vector<rules::Rule> lowered;
  std::map<SymbolId, std::vector<const rules::Rule*>> by_symbol;
  for (const rules::Rule& rule : rules) {
    lower_rule(lowering, rule, nullptr, lowered);
    by_symbol[lowering.terms.value(rule.left)].push_back(&rule);
  }
  while (const Entry* const entry = lowering.entries.take_new()) {
    for (const rules::Rule* rule : by_symbol[entry->symbol]) {
      lower_rule(lowering, *rule, entry, lowered);
    }
  }
  return lowered;
}

}  // namespace trsc::lower::theories
