#include "lower/sorts/memberships.h"

#include <algorithm>
#include <utility>

#include "lower/sorts/type_analysis.h"
#include "rules/analysis/rule_builder.h"
#include "support/post_order.h"

namespace trsc::lower::sorts {
namespace {

std::vector<TermId> outer_patterns(const SortedSignature& sorted, const rules::Terms& terms,
                                   const rules::Rule& rule) {
  std::vector<TermId> found = sorted.collapses(terms, rule);
  found.push_back(rule.left);
  return found;
}

/// The same, with both operands of an idempotent operator, and not just the more telling one. Where
/// the whole may be an operator's identity, so may all its operands, the repeated ones too.
std::vector<TermId> patterns_of_whole(const SortedSignature& sorted, const rules::Terms& terms,
                                      rules::Rule rule) {
  std::vector<TermId> found = outer_patterns(sorted, terms, rule);
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Operation* const operation = sorted.applied(terms, found[next]);
    if (operation == nullptr) continue;
    if (!operation->collapses_repeats() && std::ranges::count(found, operation->identity) == 0)
      continue;
    for (const TermId operand : terms.children(found[next])) {
      rule.left = operand;
      for (const TermId inner : outer_patterns(sorted, terms, rule)) {
        if (std::ranges::count(found, inner) == 0) found.push_back(inner);
      }
    }
  }
  return found;
}

MembershipTest add_predicate(rules::Specification& specification, const SortedSignature& sorted,
                             RuleWriter& writer, const rules::Membership& membership) {
  rules::Terms& terms = specification.terms;
  const SortId own = membership.sort;
  rules::Rule rule = membership.rule;
  MembershipTest test{
      membership,
      writer.add_symbol(
          {"is member " + writer.sort_name(own), 2, {{{own, own}, own}}, rule.place, true})};
  const TermId whole = rules::add_variable(terms, rule, {"_Term"});
  const auto needs_guard = [&](TermId outer) {
    if (!terms.is_variable(outer)) return false;
    const std::optional<SortId> sort = rule.variables[terms.value(outer)].sort;
    const auto gives_it = [&](const rules::Membership& any) {
      return sorted.fits(any.sort, *sort);
    };
    return sort && std::ranges::any_of(specification.memberships, gives_it);
  };
  const auto add_guard = [&](TermId variable, std::size_t position) {
    const SortId sort = std::exchange(rule.variables[terms.value(variable)].sort, {}).value();
    const SymbolId guard = writer.signature().add_hidden("was " + writer.sort_name(sort), 2);
    test.guards.emplace_back(sort, guard);
    rule.conditions.insert(rule.conditions.begin() + static_cast<std::ptrdiff_t>(position),
                           match(writer.yes(), terms.apply(guard, {variable, whole})));
  };
  // A variable that has lost its sort may be an identity, and leave the whole term to another.
  for (;;) {
    const std::vector<TermId> outer = patterns_of_whole(sorted, terms, rule);
    const auto variable = std::ranges::find_if(outer, needs_guard);
    if (variable == outer.end()) break;
    add_guard(*variable, 0);
  }
  // A condition such as `T : S` may be about the whole term too.
  std::set<TermId> seen;
  for_each_subterm(terms, rule.left, [&](TermId term) { seen.insert(term); });
  for (std::size_t i = 0; i < rule.conditions.size(); ++i) {
    if (rule.conditions[i].form != rules::Condition::Form::Match) continue;
    const TermId pattern = rule.conditions[i].left;
    if (!seen.contains(pattern) && needs_guard(pattern)) add_guard(pattern, i + 1);
    for_each_subterm(terms, pattern, [&](TermId term) { seen.insert(term); });
  }
  rule.left = terms.apply(test.predicate, {rule.left, whole});
  rule.right = writer.yes();
  rule.is_default = false;
  rules::RuleBuilder otherwise(terms, rule.place);
  specification.rules.push_back(std::move(rule));
  specification.rules.push_back(
      otherwise.finish_last(test.predicate, otherwise.variables(2), writer.no()));
  return test;
}

std::vector<Head> heads_of(const SortedSignature& sorted, const rules::Terms& terms,
                           TermId pattern) {
  std::vector<Head> heads;
  const Operation* const operation = sorted.applied(terms, pattern);
  if (operation != nullptr) heads.emplace_back(terms.value(pattern));
  if (operation == nullptr || operation->numeral != Operation::Numeral::None) {
    for (const auto& entry : sorted.value_sorts()) heads.emplace_back(entry.first);
  }
  for (SymbolId id = 0; terms.is_variable(pattern) && id < sorted.symbol_count(); ++id)
    heads.emplace_back(id);
  return heads;
}

}  // namespace

std::vector<MembershipTest> add_membership_predicates(rules::Specification& specification,
                                                      const SortedSignature& sorted,
                                                      RuleWriter& writer) {
  std::vector<MembershipTest> tests;
  for (const rules::Membership& each : specification.memberships)
    tests.push_back(add_predicate(specification, sorted, writer, each));
  std::ranges::stable_sort(tests, std::greater{}, [&](const MembershipTest& test) {
    return sorted.depth(test.written.sort);
  });
  return tests;
}

void find_subjects(std::vector<MembershipTest>& memberships, const SortedSignature& sorted,
                   SortAutomaton& automaton, const rules::Terms& terms) {
  for (bool grew = !memberships.empty(); std::exchange(grew, false);) {
    const TypeAnalysis analysis(sorted, automaton, terms);
    for (MembershipTest& test : memberships) {
      const rules::Rule& rule = test.written.rule;
      for (const TermId outer : outer_patterns(sorted, terms, rule)) {
        const Types matched = analysis.of_term(outer, rule.variables, false);
        for (const Head head : heads_of(sorted, terms, outer)) {
          const Types found = automaton.add_membership(head, matched, test.written.sort);
          if (found.empty()) continue;
          Types& subjects = test.subjects[head];
          grew = grew || !std::ranges::includes(subjects, found);
          add_all(subjects, found);
        }
      }
    }
    if (grew) automaton.find_inhabited_types();
  }
}

}  // namespace trsc::lower::sorts
