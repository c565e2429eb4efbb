#include "lower/theories/multiset_shape.h"

#include <algorithm>

#include "rules/analysis/rule_parts.h"

namespace trsc::lower::theories {
namespace {

/// The variables of a rule's left-hand side and conditions, but for the operands themselves.
std::set<TermId> constrained_variables(const rules::Terms& terms, const rules::Rule& rule,
                                       TermId left, const std::vector<TermId>& operands) {
  std::set<TermId> found;
  const auto note = [&](TermId root) { add_variables(terms, root, found); };
  // Where the left-hand side has collapsed, its other variables have their values already.
  if (left != rule.left) note(rule.left);
  for (const TermId operand : operands) {
    if (!terms.is_variable(operand)) note(operand);
  }
  for (const rules::Condition& condition : rule.conditions) {
    note(condition.left);
    note(condition.right);
  }
  return found;
}

/// Whether of two terms whose sum has one of the types, one has such a type itself.
bool has_typical_operand(const SortAutomaton& automaton, SymbolId symbol, const Types& types) {
  Types others;
  for (const Type type : automaton.domain(symbol, 0)) {
    if (!types.contains(type)) others.insert(type);
  }
  return intersection(automaton.apply(symbol, std::vector{others, others}), types).empty();
}

}  // namespace

void MultisetShape::add(TermId operand, Extent extent) {
  if (extent.is_one()) return elements.push_back(operand);
  const auto same = std::ranges::find(runs, operand, &Run::pattern);
  if (same == runs.end()) return runs.push_back({operand, 1, extent});
  ++same->copies;
}

MultisetShape shape_of_left_side(const SortedSignature& sorted, const SortAutomaton& automaton,
                                 const Extents& extents, const rules::Terms& terms,
                                 const rules::Rule& rule, TermId left, bool may_collect) {
  const SymbolId symbol = terms.value(left);
  std::vector<TermId> operands = sorted.operands(terms, left);
  std::erase(operands, sorted.operation(symbol).identity);
  const std::set<TermId> constrained = constrained_variables(terms, rule, left, operands);
  MultisetShape shape;
  for (const TermId operand : operands) {
    Extent extent = extents.of(symbol, operand);
    const auto copies = static_cast<std::size_t>(std::ranges::count(operands, operand));
    const bool is_free = terms.is_variable(operand) && !constrained.contains(operand);
    if (is_free && may_collect && shape.collector == no_term && copies == 1 &&
        extents.takes_all(symbol, operand)) {
      shape.collector = operand;
      continue;
    }
    // A match of no operands at all would only rewrite the identity to itself.
    if (copies == operands.size()) extent.may_vanish = false;
    if (is_free && !extent.may_vanish && extent.may_span &&
        has_typical_operand(automaton, symbol, extents.matched_by(operand))) {
      extent = {};
    }
    shape.add(operand, extent);
  }
  return shape;
}

}  // namespace trsc::lower::theories
