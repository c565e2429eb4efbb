// Matching modulo an identity. A pattern *collapses* to one operand when the others are the
// identity, and then matches terms that lack its operator:
//
//     f(g(X) * Y) = Y          f(g(X) * Y) = Y
//                              f(g(X)) = Y  if  Y := e
//
// Such copies need no search, but their number is a product over the rule's patterns. So only the
// first few collapses make copies, and the others are searches through Views::match_each_way.
#include <algorithm>
#include <utility>

#include "lower/theories/patterns.h"

namespace trsc::lower::theories {

void PatternLowering::match_each_way(const Postponed& postponed) {
  const SymbolId symbol = terms_.value(postponed.pattern);
  // The operands' own searches go first, so that ways are tried from left to right as copies are.
  const std::deque<Postponed> later = std::exchange(postponed_, {});
  const std::vector<TermId> arguments = lower_arguments(postponed.pattern);
  postponed_.insert(postponed_.end(), later.begin(), later.end());
  const TermId before = fresh("Tried", Length::Any);
  const TermId after = fresh("Untried", Length::Any);
  add_condition(l_.views.match_each_way(symbol, identity_of(symbol), arguments, postponed.subject,
                                        before, after));
}

/// Whether an operand is a pattern that can itself collapse to the identity, as in `(X * Y) * a`.
bool PatternLowering::may_vanish_inside(TermId pattern) const {
  const SymbolId symbol = terms_.value(pattern);
  const auto may_vanish = [&](unsigned side) {
    if (!l_.sorted.operation(symbol).identity_on[side]) return false;
    const TermId operand = terms_.child(pattern, side);
    const Operation* const inner = l_.sorted.applied(terms_, operand);
    return inner != nullptr && (!collapses(operand).empty() || may_vanish_inside(operand)) &&
           !intersection(matched_by(operand), l_.analysis.of_identity(symbol)).empty();
  };
  return may_vanish(0) || may_vanish(1);
}

TermId PatternLowering::identity_of(SymbolId symbol) {
  return ExpressionLowering(l_, environment_).lower(l_.sorted.operation(symbol).identity);
}

/// The operands that can be the whole term, when all the others are the identity.
std::vector<std::size_t> PatternLowering::collapses(TermId pattern) const {
  const Operation* const operation = l_.sorted.applied(terms_, pattern);
  if (operation == nullptr || operation->identity == no_term) return {};
  const std::vector<TermId> operands = l_.sorted.operands(terms_, pattern);
  std::vector<std::size_t> needed;
  std::vector<std::size_t> all;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const bool may_vanish = operation->identity_on[i == 0 ? 0 : 1] &&
                            may_be_identity(terms_.value(pattern), operands[i]);
    if (!may_vanish) needed.push_back(i);
    all.push_back(i);
  }
  return needed.empty() ? all : needed.size() == 1 ? needed : std::vector<std::size_t>{};
}

TermId PatternLowering::collapse(TermId pattern, std::size_t kept) {
  const SymbolId symbol = terms_.value(pattern);
  const std::vector<TermId> operands = l_.sorted.operands(terms_, pattern);
  const TermId identity = identity_of(symbol);
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (i == kept || terms_.kind(operands[i]) != Kind::Variable) continue;
    bind(operands[i], identity, false);
    environment_[terms_.value(operands[i])] = {l_.analysis.of_identity(symbol)};
  }
  return operands[kept];
}

bool PatternLowering::may_be_identity(SymbolId symbol, TermId operand) const {
  if (terms_.kind(operand) != Kind::Variable)
    return operand == l_.sorted.operation(symbol).identity;
  return !intersection(matched_by(operand), l_.analysis.of_identity(symbol)).empty();
}

}  // namespace trsc::lower::theories
