// Matching modulo commutativity alone. An equation of such an operator is copied with its
// arguments swapped. Inside a pattern, the two orders are a search:
//
//     f(g(X) ~ Y) = Y          f(T) = Y  if  A ~ B := T, I := each_order(A, B),
//                                            g(X) := pick(I, A, B), Y := pick(I, B, A)
#include <utility>

#include "lower/theories/patterns.h"

namespace trsc::lower::theories {

TermId PatternLowering::lower_swapping_rule(TermId left) {
  const bool is_symmetric = terms_.child(left, 0) == terms_.child(left, 1);
  const std::size_t side = choices_.choose(is_symmetric ? 1 : 2);
  std::vector<TermId> arguments = lower_arguments(left, nullptr, l_.sorted.is_jitty());
  std::swap(arguments[0], arguments[side]);
  return terms_.apply(terms_.value(left), arguments);
}

void PatternLowering::match_each_order(const Postponed& postponed) {
  const SymbolId symbol = terms_.value(postponed.pattern);
  const std::vector<TermId> found{fresh("Lesser"), fresh("Greater")};
  const auto variants = l_.variants.among(symbol, matched_by(postponed.pattern));
  add_condition(variants.size() == 1
                    ? match(terms_.apply(variants[0]->symbol, found), postponed.subject)
                    : l_.views.match_once(symbol, found, postponed.subject));
  const TermId order =
      bind_primitive("Order", rules::Builtin::each_order, {terms_.integer(-1), found[0], found[1]});
  Types types = l_.automaton.domain(symbol, 0);
  if (variants.size() == 1) {
    types = l_.variants.arguments_of(symbol, *variants[0], 0);
    add_all(types, l_.variants.arguments_of(symbol, *variants[0], 1));
  }
  for (const std::size_t side : {0, 1}) {
    const TermId argument =
        bind_primitive("Argument", rules::Builtin::pick, {order, found[side], found[1 - side]});
    match_at_once({terms_.child(postponed.pattern, side), types, argument});
  }
}

}  // namespace trsc::lower::theories
