#include <algorithm>
#include <unordered_map>

#include "backends/arm97/steps.h"
#include "support/post_order.h"

namespace trsc::arm97 {
namespace {

struct Binding {
  TermId variable;
  TermId value;
};

/// A right-hand side as `let` bindings, each of which may use those before it.
struct Plan {
  std::vector<Binding> bindings;
  TermId body = no_term;
};

Plan plan_of(System& system, TermId right) {
  struct Use {
    unsigned parents = 0;
    bool calls = false;
  };
  std::unordered_map<TermId, Use> uses;
  std::uint32_t next_variable = 0;
  for_each_subterm(system.terms, right, [&](TermId term) {
    const bool is_variable = system.is_variable(term);
    if (is_variable) next_variable = std::max(next_variable, system.terms.value(term) + 1);
    bool calls = !is_variable && system.functions.contains(system.head(term));
    for (const TermId child : system.terms.children(term)) {
      ++uses[child].parents;
      calls = calls || uses[child].calls;
    }
    uses[term].calls = calls;
  });
  Plan plan;
  std::unordered_map<TermId, TermId> known;
  plan.body = fold_term(system.terms, right, known, [&](TermId term, const TermIds& children) {
    const TermId value = system.terms.with_children(term, children);
    if (uses[term].parents < 2 || !uses[term].calls) return value;
    plan.bindings.push_back({system.variable(next_variable++), value});
    return plan.bindings.back().variable;
  });
  return plan;
}

/// Works from the body outwards, so that each function takes only the variables that it needs.
void share(System& system, Rule& rule) {
  const Plan plan = plan_of(system, rule.right);
  TermId body = plan.body;
  for (auto binding = plan.bindings.rbegin(); binding != plan.bindings.rend(); ++binding) {
    TermIds arguments{binding->variable};
    for_each_subterm(system.terms, body, [&](TermId term) {
      if (system.is_variable(term) && term != binding->variable) arguments.push_back(term);
    });
    const SymbolId rest = system.add_symbol(system.head(rule.left), "let", arguments.size(), 0);
    system.functions[rest].push_back({system.apply(rest, arguments), body});
    arguments[0] = binding->value;
    body = system.apply(rest, arguments);
  }
  rule.right = body;
}

}  // namespace

void share_calls(System& system) {
  for (auto& [function, rules] : system.functions) {
    for (Rule& rule : rules) share(system, rule);
  }
}

}  // namespace trsc::arm97
