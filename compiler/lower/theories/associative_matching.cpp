// Matching modulo associativity. The operands become a list pattern, in which a variable that can
// hold several is a list variable, and is made a term only where it is used as one:
//
//     f(E ; L) = g(L)          f(;'([E, Run+])) = g(L)  if  L := pack([Run+])
#include <algorithm>
#include <utility>

#include "lower/theories/patterns.h"

namespace trsc::lower::theories {

void PatternLowering::match_operands(const Postponed& postponed) {
  const SymbolId symbol = terms_.value(postponed.pattern);
  const std::vector<TermId> operands = l_.sorted.operands(terms_, postponed.pattern);
  const TermId list = lower_operands(symbol, operands, nullptr, postponed.subject);
  add_condition(match(list, l_.lists.operands(symbol, postponed.subject)));
}

/// An equation for an associative operator applies to any run of operands.
TermId PatternLowering::lower_chain_rule(TermId left, const Variant& variant) {
  const SymbolId symbol = terms_.value(left);
  std::vector<TermId> operands = l_.sorted.operands(terms_, left);
  const bool opens[] = {!absorbs_context(symbol, operands.front(), variant),
                        !absorbs_context(symbol, operands.back(), variant)};
  TermId right = original_.right;
  if (opens[0]) {
    operands.insert(operands.begin(), *contexts_.insert(fresh("Before")).first);
    right = terms_.apply(symbol, {operands.front(), right});
  }
  if (opens[1]) {
    operands.push_back(*contexts_.insert(fresh("After")).first);
    right = terms_.apply(symbol, {right, operands.back()});
  }
  const TermId list = lower_operands(symbol, operands, &variant, no_term, true);
  rule_.left = terms_.apply(l_.lists.rule_holder(symbol), {terms_.apply(variant.symbol, {list})});
  return right;
}

/// `subject` is the whole term, where its variant is not known.
TermId PatternLowering::lower_operands(SymbolId symbol, const std::vector<TermId>& operands,
                                       const Variant* whole, TermId subject, bool is_redex) {
  const Types parts = l_.lists.parts_of(symbol, whole);
  const auto runs = std::ranges::count_if(operands, [&](TermId x) { return is_run(symbol, x); });
  // Within a search, a copy of the rule for each shape would change which division is found first.
  const bool could_choose = std::exchange(may_choose_, may_choose_ && runs < 2);
  // A variant has two operands or more, so beside a single element the run is never empty.
  const bool has_operand = whole != nullptr && runs == 1 && operands.size() == 2;
  std::vector<TermId> elements;
  for (const TermId operand : operands) {
    if (operand == l_.sorted.operation(symbol).identity) continue;
    elements.push_back(is_run(symbol, operand)
                           ? lower_run(symbol, operand, whole, subject, has_operand, is_redex)
                           : lower(operand, parts));
  }
  may_choose_ = could_choose;
  return terms_.list(elements);
}

/// A part of a redex may hold a redex too, so it is rewritten where it is used as a term.
TermId PatternLowering::lower_run(SymbolId symbol, TermId operand, const Variant* whole,
                                  TermId subject, bool has_operand, bool is_in_redex) {
  const bool may_be_empty =
      !has_operand && (contexts_.contains(operand) || extents_.of(symbol, operand).may_vanish);
  const TermId run = fresh("Run", may_be_empty ? Length::Any : Length::AtLeastOne);
  const TermId list = terms_.list({terms_.splice(run)});
  const TermId term = whole != nullptr ? l_.lists.wrap(symbol, whole, list, may_be_empty)
                                       : l_.lists.wrap_part_of(symbol, subject, list);
  Types types = l_.lists.parts_of(symbol, whole);
  const std::optional<SortId> sort =
      terms_.is_variable(operand) ? rule_.variables[terms_.value(operand)].sort : std::nullopt;
  if (may_be_empty) add_all(types, l_.analysis.of_identity(symbol));
  if (sort && !l_.automaton.all_have(types, *sort))
    after_pattern_.push_back(l_.variants.test(term, *sort));
  const bool is_shared = !terms_.is_variable(operand) || occurrences_[operand] > 1;
  if (is_in_redex && is_shared) note_redex_part(symbol, operand);
  if (!terms_.is_variable(operand)) {
    postponed_.push_back({operand, types, term});
    return terms_.splice(run);
  }
  if (sort) types = l_.automaton.with(types, *sort);
  const bool is_rewritten = is_in_redex && !is_shared;
  if (is_rewritten) add_all(types, l_.analysis.of_rules(symbol));
  bind(operand, is_rewritten ? l_.lists.rewrite(symbol, term) : term, is_shared);
  environment_[terms_.value(operand)] = {types, run, symbol, may_be_empty};
  return terms_.splice(run);
}

bool PatternLowering::is_run(SymbolId symbol, TermId operand) const {
  return operand != l_.sorted.operation(symbol).identity && !extents_.of(symbol, operand).is_one();
}

/// Whether a variable at a pattern's end takes whatever lies beyond it, so that nothing need.
bool PatternLowering::absorbs_context(SymbolId symbol, TermId operand, const Variant& whole) const {
  return extents_.takes_all(symbol, operand) && occurrences_.at(operand) == 1 &&
         original_.conditions.empty() &&
         std::ranges::includes(matched_by(operand), l_.lists.parts_of(symbol, &whole));
}

}  // namespace trsc::lower::theories
