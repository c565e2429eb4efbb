#include "tools/cli/repl_rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "rules/citation.h"
#include "rules/trial_order.h"
#include "tools/cli/output.h"

namespace trsc::cli {
namespace {

bool names_a_rule(const Workspace& workspace, const std::string& selector) {
  Words labels;
  for (const auto* rules : {&workspace.all_rules().rules, &workspace.all_rules().transitions}) {
    for (const rules::Rule& rule : *rules) {
      if (workspace.selects(selector, rule)) return true;
      if (!rule.label.empty()) labels.push_back(rule.label);
    }
  }
  const auto nearest = nearest_name(selector, labels);
  complain(fmt::format("no rule has the label or place '{}'{}", selector,
                       nearest ? "; did you mean '" + *nearest + "'?" : ""));
  return false;
}

}  // namespace

void switch_rules_off(Workspace& workspace, const Words& selectors) {
  repl::Changes changes = workspace.changes();
  for (const std::string& selector : selectors) {
    if (!names_a_rule(workspace, selector)) return;
    changes.switched_off.insert(selector);
  }
  workspace.change(changes);
}

void switch_rules_on(Workspace& workspace, const Words& selectors) {
  repl::Changes changes = workspace.changes();
  const rules::Specification& all = workspace.all_rules();
  const std::vector<rules::Citation> citations = cite_rules(all, workspace.sources());
  if (!std::ranges::all_of(selectors,
                           [&](const auto& each) { return names_a_rule(workspace, each); }))
    return;
  const auto is_wanted = [&](const rules::Rule& rule) {
    return std::ranges::any_of(selectors,
                               [&](const auto& each) { return workspace.selects(each, rule); });
  };
  // A selector that also covers other rules gives way to their places.
  for (const std::string& selector : workspace.changes().switched_off) {
    const auto is_covered = [&](const rules::Rule& rule) {
      return workspace.selects(selector, rule) && is_wanted(rule);
    };
    if (std::ranges::none_of(all.rules, is_covered) &&
        std::ranges::none_of(all.transitions, is_covered)) {
      continue;
    }
    changes.switched_off.erase(selector);
    for (std::size_t i = 0; i < all.rules.size(); ++i) {
      const rules::Rule& rule = all.rules[i];
      if (!workspace.selects(selector, rule) || is_wanted(rule)) continue;
      if (selector == rule.label) changes.switched_off.insert(citations[i].place);
    }
  }
  workspace.change(changes);
}

std::string list_rules(const Workspace& workspace, const std::string& function) {
  const rules::Specification& all = workspace.all_rules();
  const std::vector<rules::Citation> citations = cite_rules(all, workspace.sources());
  std::set<std::pair<std::uint32_t, std::uint32_t>> shown;
  std::string text;
  for (const std::size_t i : rules::trial_order(all)) {
    const rules::Rule& rule = all.rules[i];
    const std::string& name = all.signature.symbols[all.terms.value(rule.left)].name;
    if (citations[i].is_built_in || (!function.empty() && name != function) ||
        !shown.emplace(rule.place.file, rule.place.offset).second) {
      continue;
    }
    text += fmt::format("{}  {}{}\n", citations[i].place, workspace.is_off(rule) ? "(off) " : "",
                        citations[i].text);
  }
  return text.empty() ? "no rules\n" : text;
}

}  // namespace trsc::cli
