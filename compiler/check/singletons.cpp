// A variable that is used once matches anything and is then dropped. Often a constant was meant.
#include <fmt/format.h>

#include "check/checks.h"

namespace trsc::check {
namespace {

void check_singletons_of(System& system, const Rule& rule) {
  if (!system.is_users(rule.place)) return;
  rules::Occurrences counts;
  rules::Occurrences on_the_left;
  for (const TermId side : all_sides(rule)) count_variables(system.terms, side, counts);
  count_variables(system.terms, rule.left, on_the_left);
  std::map<std::uint32_t, TermId> singletons;  // In the order of the rule's variables.
  for (const auto& [variable, count] : counts) {
    if (count == 1) singletons[system.terms.value(variable)] = variable;
  }
  const bool by_spelling = system.specification.language.spelling_declares;
  for (const auto& [index, variable] : singletons) {
    const std::string& name = rule.variables[index].name;
    if (name.starts_with('_')) continue;
    // The reader has warned of one that a condition binds.
    if (by_spelling && !on_the_left.contains(variable)) continue;
    const std::string advice =
        fmt::format("; write '_{0}' if that is meant, or '|{0}|' for a constant", name);
    const Place place = system.place_of(name, rule.place);
    std::vector<Fix> fixes;
    if (by_spelling)
      fixes = {Fix::replace(place, name, '_' + name), Fix::replace(place, name, '|' + name + '|')};
    system.warn(place,
                fmt::format("variable '{}' is used only once{}", name, by_spelling ? advice : ""),
                std::move(fixes));
  }
}

}  // namespace

void check_singletons(System& system) {
  for (const Rule& rule : system.specification.rules) check_singletons_of(system, rule);
  for (const Rule& rule : system.specification.transitions) check_singletons_of(system, rule);
}

}  // namespace trsc::check
