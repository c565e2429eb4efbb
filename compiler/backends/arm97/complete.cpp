#include <algorithm>
#include <unordered_map>

#include "backends/arm97/steps.h"
#include "support/post_order.h"

namespace trsc::arm97 {

void complete(System& system) {
  std::unordered_map<SymbolId, SymbolId> constructors;
  for (auto& [function, rules] : system.functions) {
    if (system.is_most_general(rules.back())) continue;
    constructors[function] = system.add_symbol(function, "c", system.symbols[function].arity, 0);
    const bool is_default = rules.back().is_default;
    rules.push_back(system.hand_over(function, constructors[function]));
    rules.back().is_default = is_default;
  }
  std::unordered_map<TermId, TermId> known;
  const auto as_normal_form = [&](TermId term, const TermIds& arguments) {
    if (system.is_variable(term)) return term;
    const auto found = constructors.find(system.head(term));
    return system.apply(found == constructors.end() ? system.head(term) : found->second, arguments);
  };
  for (auto& [function, rules] : system.functions) {
    for (Rule& rule : rules) {
      TermIds patterns = system.terms.children(rule.left);
      for (TermId& pattern : patterns)
        pattern = fold_term(system.terms, pattern, known, as_normal_form);
      rule.left = system.apply(function, patterns);
    }
  }
}

void separate_defaults(System& system) {
  for (auto& [function, rules] : system.functions) {
    const auto defaults = std::ranges::find(rules, true, &Rule::is_default);
    for (Rule& rule : rules) rule.is_default = false;
    // A default rule that is alone is most general, and so last by specificity too.
    if (defaults == rules.begin() || rules.end() - defaults < 2) continue;
    const SymbolId rest = system.add_symbol(function, "default", system.symbols[function].arity, 0);
    for (auto rule = defaults; rule != rules.end(); ++rule)
      system.functions[rest].push_back({system.renamed(rule->left, rest), rule->right});
    rules.erase(defaults, rules.end());
    rules.push_back(system.hand_over(function, rest));
  }
}

}  // namespace trsc::arm97
