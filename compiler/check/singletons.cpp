// A variable that is used once matches anything and is then dropped. Often a constant was meant.
#include <fmt/format.h>

#include "check/checks.h"

namespace trsc::check {
namespace {

void count_variables(const rules::Terms& terms, TermId root, std::vector<unsigned>& counts) {
  for (std::vector<TermId> pending{root}; !pending.empty();) {
    const TermId term = pending.back();
    pending.pop_back();
    if (terms.is_ground(term)) continue;
    if (terms.kind(term) == Kind::Variable) ++counts[terms.value(term)];
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) pending.push_back(terms.child(term, i));
  }
}

void check_singletons_of(System& system, const Rule& rule) {
  if (!system.is_users(rule.place)) return;
  std::vector<unsigned> counts(rule.variables.size());
  count_variables(system.terms, rule.left, counts);
  const std::vector<unsigned> on_the_left = counts;
  count_variables(system.terms, rule.right, counts);
  for (const Condition& condition : rule.conditions) {
    for (const TermId side : {condition.left, condition.right})
      count_variables(system.terms, side, counts);
  }
  const bool by_spelling = system.specification.language.spelling_declares;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    const std::string& name = rule.variables[i].name;
    if (counts[i] != 1 || name.starts_with('_')) continue;
    // The reader has warned of one that a condition binds.
    if (by_spelling && on_the_left[i] == 0) continue;
    const std::string advice =
        fmt::format("; write '_{0}' if that is meant, or '|{0}|' for a constant", name);
    system.warn(system.place_of(name, rule.place),
                fmt::format("variable '{}' is used only once{}", name, by_spelling ? advice : ""));
  }
}

}  // namespace

void check_singletons(System& system) {
  for (const Rule& rule : system.specification.rules) check_singletons_of(system, rule);
  for (const Rule& rule : system.specification.transitions) check_singletons_of(system, rule);
}

}  // namespace trsc::check
