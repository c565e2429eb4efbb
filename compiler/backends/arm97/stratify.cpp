#include <algorithm>

#include "backends/arm97/forms.h"
#include "backends/arm97/steps.h"

namespace trsc::arm97 {
namespace {

/// The first rule that needs another locus goes to a duplicate, with all less specific ones.
void stratify_left_sides(System& system, SymbolId function, std::vector<Rule>& rules) {
  const auto misplaced = std::ranges::find_if(rules, [&](const Rule& rule) {
    const Form form = form_of(system, rule).value();
    return !form.only_hands_over() && form.position != system.symbols[function].locus;
  });
  if (misplaced == rules.end()) return;
  const SymbolId duplicate =
      system.add_duplicate(function, form_of(system, *misplaced).value().position);
  for (auto rule = misplaced; rule != rules.end(); ++rule)
    system.functions[duplicate].push_back({system.renamed(rule->left, duplicate), rule->right});
  rules.erase(misplaced, rules.end());
  rules.push_back(system.hand_over(function, duplicate));
}

void stratify_right_side(System& system, Rule& rule) {
  const Form form = form_of(system, rule).value();
  if (form.type == Form::Type::M5 || form.only_hands_over()) return;
  const SymbolId callee = system.head(rule.right);
  if (system.symbols[callee].locus == form.position) return;
  const SymbolId duplicate = system.add_duplicate(callee, form.position);
  system.functions[duplicate].push_back(system.hand_over(duplicate, callee));
  rule.right = system.renamed(rule.right, duplicate);
}

}  // namespace

void stratify(System& system) {
  // New functions have higher numbers, so the loop reaches them too.
  for (auto& [function, rules] : system.functions) {
    stratify_left_sides(system, function, rules);
    for (Rule& rule : rules) stratify_right_side(system, rule);
  }
}

}  // namespace trsc::arm97
