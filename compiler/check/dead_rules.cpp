#include <fmt/format.h>

#include "check/checks.h"
#include "check/cover.h"

namespace trsc::check {
namespace {

using Wanted = RuleIndex::Wanted;

/// Rules that together cover all constructors shadow nothing: stuck calls and variables get past.
const Rule* find_shadow(System& system, const RuleIndex& index, const Rule& rule) {
  return index.find(rule.left, Wanted::Covering, system.turn(rule), [&](const Rule& earlier) {
    Cover cover(system, earlier, rule);
    return cover.matches(earlier.left, rule.left) && cover.has_conditions();
  });
}

const Rule* find_rewriter(System& system, const RuleIndex& index, const Rule& rule, TermId term) {
  if (!system.is_call(term)) return nullptr;
  const SymbolId symbol = system.terms.value(term);
  if (system.is_special(symbol) || !system.symbol(symbol).strategy.empty()) return nullptr;
  return index.find(term, Wanted::Covering, SIZE_MAX, [&](const Rule& other) {
    return other.conditions.empty() && Cover(system, other, rule).matches(other.left, term);
  });
}

void check_patterns(System& system, const RuleIndex& index, const Rule& rule) {
  const rules::Terms& terms = system.terms;
  std::vector<TermId> pending = patterns_of(rule);
  while (!pending.empty()) {
    const TermId term = pending.back();
    pending.pop_back();
    if (const Rule* other =
            term == rule.left ? nullptr : find_rewriter(system, index, rule, term)) {
      const std::string message =
          fmt::format("this rule never applies: {} is always rewritten before it can match",
                      system.quote(term, rule));
      if (system.warn(rule.place, message)) system.note(other->place, "by this rule");
      return;
    }
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) {
      if (system.is_eager(term, i)) pending.push_back(terms.child(term, i));
    }
  }
}

}  // namespace

std::vector<Shadow> check_dead_rules(System& system, const RuleIndex& index) {
  std::vector<Shadow> shadows;
  for (const Rule& rule : system.specification.rules) {
    if (!system.is_users(rule.place)) continue;
    const Rule* earlier = find_shadow(system, index, rule);
    if (earlier == nullptr) {
      check_patterns(system, index, rule);
      continue;
    }
    shadows.push_back({earlier, &rule});
    if (system.warn(rule.place,
                    "this rule never applies: it is shadowed by one that is tried first")) {
      system.note(earlier->place, "this rule applies wherever that one would");
    }
  }
  return shadows;
}

}  // namespace trsc::check
