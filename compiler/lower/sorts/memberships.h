#pragma once

#include "lower/sorts/rule_writer.h"
#include "lower/sorts/sort_automaton.h"

/// Memberships. As in Maude, one applies to a normal form whose least sort lies strictly above its
/// own, and *narrows* that sort. Each becomes a predicate, whose rule is lowered like any other:
///
///     cmb p(X, Y) : Sorted if X < Y        is member(p(X, Y), T) = yes  if  X < Y = true
///
/// Where Operation::keeps_membership holds, the predicates are tried once, as the term is made, and
/// its variant shows the outcome. Values, constants and chains show only what their declarations
/// give, and a sort test tries the predicates on them. membership_tests.cpp has both.
namespace trsc::lower::sorts {

struct MembershipTest {
  rules::Membership written;
  SymbolId predicate = 0;  ///< It takes the term twice.
  /// For each variable that may be bound to the whole term: its sort, and the function that
  /// tests it. That takes the variable and the term, and must not come back to this membership.
  std::vector<std::pair<SortId, SymbolId>> guards = {};
  /// The types of the normal forms that it may narrow.
  std::map<Head, Types> subjects = {};
};

/// Adds the predicates' rules. The lowest sorts come first. Afterwards `sorted` is out of date.
std::vector<MembershipTest> add_membership_predicates(rules::Specification& specification,
                                                      const SortedSignature& sorted,
                                                      RuleWriter& writer);

/// Finds their subjects, and tells the automaton what those may become.
void find_subjects(std::vector<MembershipTest>& memberships, const SortedSignature& sorted,
                   SortAutomaton& automaton, const rules::Terms& terms);

}  // namespace trsc::lower::sorts
