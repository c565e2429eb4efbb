#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "rules/specification.h"
#include "support/post_order.h"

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

/// The same for a whole rule.
inline std::vector<TermId> rewritten_sides(const Rule& rule) {
  std::vector<TermId> found;
  for (const Condition& condition : rule.conditions)
    std::ranges::copy(rewritten_sides(condition), std::back_inserter(found));
  found.push_back(rule.right);
  return found;
}

/// Patterns or not, with the left-hand side first and the right-hand side last.
inline std::vector<TermId> all_sides(const Rule& rule) {
  std::vector<TermId> found{rule.left};
  for (const Condition& each : rule.conditions) found.insert(found.end(), {each.left, each.right});
  found.push_back(rule.right);
  return found;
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

inline void add_variables(const Terms& terms, TermId root, std::set<TermId>& found) {
  if (terms.is_ground(root)) return;
  for_each_subterm(terms, root, [&](TermId term) {
    if (terms.is_variable(term)) found.insert(term);
  });
}

/// How often each variable occurs.
using Occurrences = std::map<TermId, unsigned>;

inline void count_variables(const Terms& terms, TermId term, Occurrences& counts) {
  if (terms.is_ground(term)) return;
  if (terms.is_variable(term)) ++counts[term];
  for (const TermId child : terms.children(term)) count_variables(terms, child, counts);
}

/// The variable where one term must stand: a list variable `Xs*` becomes `[Xs*]`.
inline TermId as_term(Terms& terms, const Rule& rule, TermId variable) {
  const bool is_one = rule.variables[terms.value(variable)].length == Variable::Length::One;
  return is_one ? variable : terms.list({terms.splice(variable)});
}

/// Of the lists that a pattern of the rule matches.
inline std::size_t least_length(const Terms& terms, const Rule& rule, TermId list) {
  return std::ranges::count_if(terms.children(list), [&](TermId element) {
    return !terms.is_splice(element) ||
           rule.variables[terms.value(terms.child(element, 0))].length ==
               Variable::Length::AtLeastOne;
  });
}

/// Whether the left-hand side's arguments are distinct variables. Their sorts are not looked at.
inline bool matches_everything(const Terms& terms, const Rule& rule) {
  std::set<TermId> seen;
  return std::ranges::all_of(terms.children(rule.left), [&](TermId argument) {
    return terms.is_variable(argument) && seen.insert(argument).second;
  });
}

/// The same for a rule that has no conditions.
inline bool takes_every_call(const Terms& terms, const Rule& rule) {
  return rule.conditions.empty() && matches_everything(terms, rule);
}

/// The same for one that asks for no sorts either.
inline bool always_applies(const Terms& terms, const Rule& rule) {
  return takes_every_call(terms, rule) &&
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
