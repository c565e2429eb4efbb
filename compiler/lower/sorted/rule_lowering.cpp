#include "lower/sorted/rule_lowering.h"

#include <algorithm>

#include "lower/sorted/patterns.h"
#include "rules/observation.h"

namespace trsc::lower::sorted {
namespace {

std::optional<rules::Rule> lower_shape(Lowering& lowering, const rules::Rule& original,
                                       Choices& choices) {
  rules::Rule rule = original;
  rule.conditions.clear();
  PatternLowering patterns(lowering, original, rule, choices);
  const TermId right = patterns.lower_left();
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
  if (rule.origin && is_asked(lowering.writer.signature(), rules::steps_observed)) {
    for (std::size_t i = 0; i < original.variables.size(); ++i) {
      patterns.prepare(lowering.writer.variable(i));
    }
  }
  return rule;
}

}  // namespace

void lower_rule(Lowering& lowering, const rules::Rule& rule, std::vector<rules::Rule>& lowered) {
  Choices choices;
  do {
    if (auto shape = lower_shape(lowering, rule, choices)) lowered.push_back(std::move(*shape));
  } while (choices.next());
}

}  // namespace trsc::lower::sorted
