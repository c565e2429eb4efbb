#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "rules/specification.h"

namespace trsc::rules {

/// The left-hand side, then the patterns of conditions.
inline std::vector<TermId> patterns_of(const Rule& rule) {
  std::vector<TermId> found{rule.left};
  for (const Condition& condition : rule.conditions) {
    if (condition.form == Condition::Form::Match) found.push_back(condition.left);
  }
  return found;
}

/// The sides that are no patterns, in the order in which they are rewritten.
inline std::vector<TermId> rewritten_sides(const Condition& condition) {
  if (condition.form == Condition::Form::Match) return {condition.right};
  return {condition.left, condition.right};
}

/// All of a rule's terms that are no patterns, as places that a pass may write to.
inline std::vector<TermId*> rewritten_places(Rule& rule) {
  std::vector<TermId*> found{&rule.right};
  for (Condition& condition : rule.conditions) {
    found.push_back(&condition.right);
    if (condition.form != Condition::Form::Match) found.push_back(&condition.left);
  }
  return found;
}

/// Whether the left-hand side's arguments are distinct variables. Their sorts are not looked at.
inline bool matches_everything(const Terms& terms, const Rule& rule) {
  std::set<TermId> seen;
  return std::ranges::all_of(terms.children(rule.left), [&](TermId argument) {
    return terms.kind(argument) == Kind::Variable && seen.insert(argument).second;
  });
}

/// The same for a rule that has no conditions and asks for no sorts.
inline bool always_applies(const Terms& terms, const Rule& rule) {
  return rule.conditions.empty() && matches_everything(terms, rule) &&
         std::ranges::none_of(terms.children(rule.left), [&](TermId variable) {
           return rule.variables[terms.value(variable)].sort.has_value();
         });
}

/// The operands of a chain of this binary symbol. Any other term is its own one operand.
inline std::vector<TermId> operands_of(const Terms& terms, TermId term, SymbolId symbol) {
  std::vector<TermId> found;
  for (std::vector<TermId> pending{term}; !pending.empty();) {
    const TermId next = pending.back();
    pending.pop_back();
    if (terms.kind(next) == Kind::Apply && terms.value(next) == symbol) {
      pending.insert(pending.end(), {terms.child(next, 1), terms.child(next, 0)});
    } else {
      found.push_back(next);
    }
  }
  return found;
}

}  // namespace trsc::rules
