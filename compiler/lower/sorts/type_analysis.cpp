#include "lower/sorts/type_analysis.h"

#include "support/post_order.h"

namespace trsc::lower::sorts {

TypeAnalysis::TypeAnalysis(const SortedSignature& sorted, const SortAutomaton& automaton,
                           const rules::Terms& terms)
    : sorted_(sorted),
      automaton_(automaton),
      terms_(terms),
      results_(sorted.symbol_count()),
      identities_(sorted.symbol_count()) {
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) {
    const TermId identity = sorted.operation(symbol).identity;
    if (identity != no_term) identities_[symbol] = of_term(identity, {}, false);
  }
}

TypeAnalysis::TypeAnalysis(const SortedSignature& sorted, const SortAutomaton& automaton,
                           const rules::Specification& specification)
    : TypeAnalysis(sorted, automaton, specification.terms) {
  std::vector<Types> kinds(sorted.symbol_count());
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) {
    const Operation& operation = sorted.operation(symbol);
    for (const rules::Profile& profile : operation.profiles) {
      add_all(kinds[symbol], automaton.of_sort(sorted.top(profile.result)));
    }
  }
  if (automaton.observes_nothing()) {
    results_ = std::move(kinds);
    return;
  }
  for (bool grew = true; grew;) {
    grew = false;
    for (const rules::Rule& rule : specification.rules) {
      const SymbolId symbol = terms_.value(rule.left);
      const Operation& operation = sorted.operation(symbol);
      if (sorted.is_handed_over(terms_, rule)) continue;

      Types given = of_term(rule.right, rule.variables, true);
      // The rule may rewrite just a part of a list.
      if (operation.associative) add_all(given, automaton.stuck(symbol));
      const auto add_to = [&](SymbolId target) {
        const std::size_t before = results_[target].size();
        add_all(results_[target], intersection(given, kinds[target]));
        grew = grew || results_[target].size() > before;
      };
      add_to(symbol);
      for (const TermId operand : sorted.lone_operands(terms_, rule)) add_to(terms_.value(operand));
    }
  }
}

Types TypeAnalysis::of_variable(const rules::Variable& variable) const {
  return variable.sort ? automaton_.of_sort(*variable.sort) : automaton_.all();
}

Types TypeAnalysis::of_values(const std::vector<ValueClass>& classes) const {
  Types types;
  for (const ValueClass values : classes)
    add_all(types, automaton_.with_memberships(values, automaton_.declared(values)));
  return types;
}

Types TypeAnalysis::of_node(TermId term, const std::vector<Types>& children, bool rewritten) const {
  if (terms_.is_literal(term)) return of_values({class_of_value(terms_, term)});
  const Operation* const operation = sorted_.applied(terms_, term);
  if (operation == nullptr) return automaton_.all();
  if (rewritten) return of_call(terms_.value(term), children);
  Types types = of_application(terms_.value(term), children);
  if (operation->numeral == Operation::Numeral::Successor)
    add_all(types, of_values({ValueClass::Positive}));
  if (operation->numeral == Operation::Numeral::Negation)
    add_all(types, of_values({ValueClass::Negative}));
  return types;
}

Types TypeAnalysis::of_application(SymbolId symbol, const std::vector<Types>& arguments) const {
  Types types = automaton_.apply(symbol, arguments);
  if (sorted_.operation(symbol).collapses_repeats())
    add_all(types, intersection(arguments[0], arguments[1]));
  for (const int side : {0, 1}) {
    if (sorted_.operation(symbol).identity_on[side] &&
        !intersection(arguments[side], identities_[symbol]).empty()) {
      add_all(types, arguments[1 - side]);
    }
  }
  return types;
}

Types TypeAnalysis::of_call(SymbolId symbol, const std::vector<Types>& arguments) const {
  const Operation& operation = sorted_.operation(symbol);
  const Types stuck = of_application(symbol, arguments);
  Types types = operation.is_total ? Types{} : stuck;
  if (operation.is_builtin || operation.ends_in_builtin) {
    for (const Type type : stuck) add_all(types, automaton_.refinements(type));
  }
  if (operation.is_branch) {
    add_all(types, arguments[1]);
    add_all(types, arguments[2]);
  }
  if (operation.numeral != Operation::Numeral::Successor) add_all(types, results_[symbol]);
  return intersection(types, automaton_.all());
}

Types TypeAnalysis::of_term(TermId root, const std::vector<rules::Variable>& variables,
                            bool rewritten) const {
  std::unordered_map<TermId, Types> known;
  return of_term(root, variables, rewritten, known);
}

Types TypeAnalysis::of_term(TermId root, const std::vector<rules::Variable>& variables,
                            bool rewritten, std::unordered_map<TermId, Types>& known) const {
  return fold_term(terms_, root, known, [&](TermId term, const std::vector<Types>& children) {
    return terms_.is_variable(term) ? of_variable(variables[terms_.value(term)])
                                    : of_node(term, children, rewritten);
  });
}

}  // namespace trsc::lower::sorts
