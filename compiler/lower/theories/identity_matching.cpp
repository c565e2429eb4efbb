// Matching modulo an identity. A rule is copied for each way that a pattern can collapse:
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
    return inner != nullptr &&
           (!extents_.collapses(operand).empty() || may_vanish_inside(operand)) &&
           !intersection(matched_by(operand), l_.analysis.of_identity(symbol)).empty();
  };
  return may_vanish(0) || may_vanish(1);
}

TermId PatternLowering::identity_of(SymbolId symbol) {
  const TermId identity = l_.sorted.operation(symbol).identity;
  return identity == no_term ? no_term : ExpressionLowering(l_, environment_).lower(identity);
}

TermId PatternLowering::collapse(TermId pattern, std::size_t kept) {
  const SymbolId symbol = terms_.value(pattern);
  const std::vector<TermId> operands = l_.sorted.operands(terms_, pattern);
  const TermId identity = identity_of(symbol);
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (i == kept || operands[i] == l_.sorted.operation(symbol).identity) continue;
    if (!terms_.is_variable(operands[i]) || occurrences_[operands[i]] > 1 ||
        !std::ranges::includes(matched_by(operands[i]), l_.analysis.of_identity(symbol))) {
      postponed_.push_back({operands[i], l_.analysis.of_identity(symbol), identity});
      continue;
    }
    bind(operands[i], identity, false);
    environment_[terms_.value(operands[i])] = {l_.analysis.of_identity(symbol)};
  }
  return operands[kept];
}

}  // namespace trsc::lower::theories
