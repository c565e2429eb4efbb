#include "lower/sorts/rule_order.h"

#include <algorithm>
#include <utility>

namespace trsc::lower::sorts {
namespace {

bool gives_way(const rules::Terms& terms, const TypeAnalysis& analysis, const rules::Rule& earlier,
               const rules::Rule& later) {
  if (terms.arity(earlier.left) != terms.arity(later.left)) return false;
  const Types values =
      analysis.of_values({ValueClass::Negative, ValueClass::Zero, ValueClass::Positive,
                          ValueClass::Character, ValueClass::String});
  for (std::size_t i = 0; i < terms.arity(earlier.left); ++i) {
    const TermId variable = terms.child(earlier.left, i);
    const TermId pattern = terms.child(later.left, i);
    if (!terms.is_variable(variable)) continue;
    const Types tested = analysis.of_variable(earlier.variables[terms.value(variable)]);
    const Types matched = analysis.of_term(pattern, later.variables, false);
    // A test for values is the slowest to fail.
    const bool is_cheaper =
        terms.kind(pattern) == Kind::Apply ||
        (!intersection(tested, values).empty() && intersection(matched, values).empty());
    if (is_cheaper && intersection(tested, matched).empty()) return true;
  }
  return false;
}

}  // namespace

void put_sort_tests_last(rules::Specification& specification, const SortedSignature& sorted,
                         const TypeAnalysis& analysis) {
  std::vector<rules::Rule>& rules = specification.rules;
  // Default rules take their place at the end, so that they can move too.
  std::stable_partition(rules.begin(), rules.end(),
                        [](const rules::Rule& rule) { return !rule.is_default; });
  for (rules::Rule& rule : rules) rule.is_default = false;
  std::map<SymbolId, std::vector<std::size_t>> places;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const SymbolId symbol = specification.terms.value(rules[index].left);
    const Operation& operation = sorted.operation(symbol);
    if (operation.has_axioms() || operation.is_lazy) continue;
    std::vector<std::size_t>& own = places[symbol];
    own.push_back(index);
    for (std::size_t i = own.size() - 1; i > 0; --i) {
      if (!gives_way(specification.terms, analysis, rules[own[i - 1]], rules[own[i]])) break;
      std::swap(rules[own[i - 1]], rules[own[i]]);
    }
  }
}

}  // namespace trsc::lower::sorts
