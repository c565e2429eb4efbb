#include "lower/sorted/rule_order.h"

#include <utility>

namespace trsc::lower::sorted {
namespace {

bool gives_way(const rules::Terms& terms, const TypeAnalysis& analysis, const rules::Rule& earlier,
               const rules::Rule& later) {
  if (terms.arity(earlier.left) != terms.arity(later.left)) return false;
  for (std::size_t i = 0; i < terms.arity(earlier.left); ++i) {
    const TermId variable = terms.child(earlier.left, i);
    const TermId pattern = terms.child(later.left, i);
    if (terms.kind(variable) != Kind::Variable || terms.kind(pattern) != Kind::Apply) continue;
    const Types tested = analysis.of_variable(earlier.variables[terms.value(variable)]);
    if (intersection(tested, analysis.of_term(pattern, later.variables, false)).empty())
      return true;
  }
  return false;
}

}  // namespace

void put_sort_tests_last(rules::Specification& specification, const Theory& theory,
                         const TypeAnalysis& analysis) {
  std::vector<rules::Rule>& rules = specification.rules;
  std::map<std::pair<SymbolId, bool>, std::vector<std::size_t>> places;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const SymbolId symbol = specification.terms.value(rules[index].left);
    const Operation& operation = theory.operation(symbol);
    if (operation.associative || operation.identity != no_term || operation.is_lazy) continue;
    std::vector<std::size_t>& own = places[{symbol, rules[index].is_default}];
    own.push_back(index);
    for (std::size_t i = own.size() - 1; i > 0; --i) {
      if (!gives_way(specification.terms, analysis, rules[own[i - 1]], rules[own[i]])) break;
      std::swap(rules[own[i - 1]], rules[own[i]]);
    }
  }
}

}  // namespace trsc::lower::sorted
