#include "lower/lower_cases.h"

#include <utility>

#include "lower/cases/steps.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::lower {

void lower_cases(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  const std::optional<rules::CaseSymbols> symbols = std::exchange(specification.cases, {});
  if (!symbols) return;
  cases::guard_recursion(specification, *symbols);
  cases::guard_order(specification, *symbols);
  cases::match_open_lists(specification, *symbols);
}

void lower_evaluator(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  const std::optional<rules::SymbolId> evaluator = std::exchange(specification.evaluator, {});
  if (!evaluator) return;
  rules::Terms& terms = specification.terms;
  std::erase_if(specification.rules,
                [&](const rules::Rule& rule) { return terms.value(rule.left) == *evaluator; });
  rules::RuleBuilder builder(terms);
  const TermId term = builder.variable();
  specification.rules.push_back(builder.finish(
      *evaluator, {term}, terms.apply(specification.signature.input_function.value(), {term})));
}

}  // namespace trsc::lower
