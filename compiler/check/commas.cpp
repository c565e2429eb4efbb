// A line end is white space in .trs, so two conditions without a comma between them read well:
// `p(X) = true  q(X) = true ==> f(X) = a` is a rule for `p`, and then one for `f`.
#include <fmt/format.h>

#include <algorithm>

#include "check/checks.h"

namespace trsc::check {
namespace {

enum class Distance : std::uint8_t { SameLine, NextLine, Apart };

/// Of a rule from the text before it. A blank line or a comment sets it apart.
Distance distance_of(const System& system, const Rule& rule) {
  std::string_view before = system.sources.file(rule.place.file).text;
  before = before.substr(0, rule.place.offset);
  const std::size_t last = before.find_last_not_of(" \t\r\n");
  const auto line_ends = std::ranges::count(before.substr(last + 1), '\n');
  if (line_ends == 0) return Distance::SameLine;
  const std::size_t start = before.find_first_not_of(" \t", before.rfind('\n', last) + 1);
  return line_ends == 1 && before[start] != '%' ? Distance::NextLine : Distance::Apart;
}

/// Whether `first` has variables, and `second` has them all.
bool shares_variables(const Rule& first, const Rule& second) {
  std::set<std::string_view> names;
  for (const rules::Variable& variable : second.variables) names.insert(variable.name);
  return !first.variables.empty() && std::ranges::all_of(first.variables, [&](const auto& each) {
    return each.name != "_" && names.contains(each.name);
  });
}

/// A test of a function that is defined elsewhere. The rules of a function usually stand together.
bool is_stray_test(const System& system, const Rule& rule) {
  const SymbolId function = system.head(rule);
  if (!system.terms.is_ground(rule.right)) return false;
  if (system.symbol(function).is_foreign()) return true;
  const bool follows_sibling =
      &rule != system.specification.rules.data() && system.head(*(&rule - 1)) == function;
  return system.rules_of(function).size() > 1 &&
         (!follows_sibling || distance_of(system, rule) == Distance::Apart);
}

bool looks_like_condition(const System& system, const Rule& first, const Rule& second) {
  if (!first.conditions.empty() || second.conditions.empty() || !second.label.empty()) return false;
  if (first.place.file != second.place.file || !system.is_users(second.place)) return false;
  const Distance distance = distance_of(system, second);
  const bool is_foreign = system.symbol(system.head(first)).is_foreign();
  if (distance == Distance::SameLine && is_foreign) return true;
  if (distance == Distance::Apart || !shares_variables(first, second)) return false;
  if (system.head(first) == system.head(second)) {
    return distance == Distance::SameLine && matches_everything(system.terms, first);
  }
  return distance == Distance::SameLine || is_stray_test(system, first);
}

}  // namespace

void check_commas(System& system) {
  if (!system.specification.language.spelling_declares) return;
  const std::vector<Rule>& all = system.specification.rules;
  for (std::size_t i = 1; i < all.size(); ++i) {
    if (!looks_like_condition(system, all[i - 1], all[i])) continue;
    const std::string message = fmt::format(
        "is a comma missing before this condition? Without one, what precedes it is a rule for "
        "'{}'",
        system.symbol(system.head(all[i - 1])).name);
    const Place before = all[i - 1].place;
    system.warn(all[i].place, message,
                {Fix::insert({before.file, before.offset + before.size}, ",")});
  }
}

}  // namespace trsc::check
