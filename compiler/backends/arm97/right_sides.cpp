#include <algorithm>

#include "backends/arm97/forms.h"
#include "backends/arm97/steps.h"

namespace trsc::arm97 {
namespace {

/// f(x, v, y) = v drops y first.
void split_projection(System& system, Rule& rule) {
  TermIds kept = system.terms.children(rule.left);
  kept.erase(std::ranges::find(kept, rule.right) + 1, kept.end());
  const SymbolId next = system.add_symbol(system.head(rule.left), "d", kept.size(), kept.size());
  const TermId call = system.apply(next, kept);
  system.functions[next].push_back({call, rule.right});
  rule.right = call;
}

/// A call on variables that are out of place first copies one of them to its place.
void split_copy(System& system, Rule& rule) {
  TermIds left = system.terms.children(rule.left);
  TermIds right = system.terms.children(rule.right);
  const std::size_t position = Agreement(left, right).prefix;
  std::uint32_t highest = 0;
  for (const TermId each : left) highest = std::max(highest, system.terms.value(each));
  const SymbolId next = system.add_symbol(system.head(rule.left), "d", left.size() + 1, position);
  const SymbolId callee = system.head(rule.right);
  left.insert(left.begin() + static_cast<std::ptrdiff_t>(position), right[position]);
  rule.right = system.apply(next, left);
  left[position] = right[position] = system.variable(highest + 1);
  system.functions[next].push_back({system.apply(next, left), system.apply(callee, right)});
}

/// h(x, g(s), t) becomes h_g(x, s, t), whose own rule is of form M2.
void split_call(System& system, Rule& rule) {
  const std::size_t position = system.first_symbol(rule.right);
  const SymbolId outer = system.head(rule.right);
  const SymbolId inner = system.head(system.terms.child(rule.right, position));
  const std::size_t arity = system.symbols[outer].arity + system.symbols[inner].arity - 1;
  const SymbolId both =
      system.add_symbol(outer, system.symbols[inner].name, arity, position, system.head(rule.left));
  system.functions[both].push_back(
      {system.apply(both, system.variables(arity)), system.nested(outer, position, inner)});
  rule.right = system.opened(rule.right, position, both);
}

void minimize(System& system, Rule& rule) {
  while (!form_of(system, rule)) {
    if (system.is_variable(rule.right)) {
      split_projection(system, rule);
    } else if (system.first_symbol(rule.right) == system.terms.arity(rule.right)) {
      split_copy(system, rule);
    } else {
      split_call(system, rule);
    }
  }
}

}  // namespace

void minimize_right_sides(System& system) {
  // New functions have higher numbers, so the loop reaches them too.
  for (auto& [function, rules] : system.functions) minimize(system, rules.back());
}

}  // namespace trsc::arm97
