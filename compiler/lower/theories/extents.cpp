#include "lower/theories/extents.h"

#include <numeric>

namespace trsc::lower::theories {

Extent Extents::of(SymbolId symbol, const Types& types) const {
  return {!intersection(types, analysis_.of_identity(symbol)).empty(),
          sorted_.operation(symbol).associative &&
              !intersection(types, automaton_.stuck(symbol)).empty()};
}

Extent Extents::of(SymbolId symbol, TermId operand) const {
  if (terms_.is_variable(operand)) return of(symbol, matched_by(operand));
  const TermId identity = sorted_.operation(symbol).identity;
  Extent extent{operand == identity};
  const Operation* const own = sorted_.applied(terms_, operand);
  if (own == nullptr) return extent;
  extent.may_span = own->associative && terms_.value(operand) == symbol;
  if (identity != no_term && !terms_.is_ground(operand)) {
    const bool is_alike = own->numeral != Operation::Numeral::None
                              ? terms_.kind(identity) == Kind::Integer
                              : sorted_.applied(terms_, identity) == own;
    extent.may_vanish = is_alike && of(symbol, matched_by(operand)).may_vanish;
  }
  const std::vector<TermId> operands = sorted_.operands(terms_, operand);
  for (const std::size_t kept :
       own->collapses_repeats() ? std::vector<std::size_t>{0, 1} : collapses(operand)) {
    const Extent inner = of(symbol, operands[kept]);
    extent = {extent.may_vanish || inner.may_vanish, extent.may_span || inner.may_span};
  }
  return extent;
}

std::vector<std::size_t> Extents::collapses(TermId pattern) const {
  const Operation* const operation = sorted_.applied(terms_, pattern);
  if (operation == nullptr || operation->identity == no_term) return {};
  const std::vector<TermId> operands = sorted_.operands(terms_, pattern);
  std::vector<std::size_t> needed;
  for (std::size_t i = 0; i < operands.size() && needed.size() < 2; ++i) {
    if (!operation->identity_on[i == 0 ? 0 : 1] ||
        !of(terms_.value(pattern), operands[i]).may_vanish) {
      needed.push_back(i);
    }
  }
  if (!needed.empty()) return needed.size() == 1 ? needed : std::vector<std::size_t>{};
  needed.resize(operands.size());
  std::iota(needed.begin(), needed.end(), 0);
  return needed;
}

bool Extents::has_fixed_top(TermId pattern) const {
  const Operation* const operation = sorted_.applied(terms_, pattern);
  return operation != nullptr && operation->numeral == Operation::Numeral::None &&
         !operation->collapses_repeats() && collapses(pattern).empty();
}

bool Extents::takes_all(SymbolId symbol, TermId operand) const {
  if (!terms_.is_variable(operand) || !of(symbol, operand).may_span) return false;
  const Types declared = automaton_.declared_domain(symbol, 0);
  return intersection(matched_by(operand), declared) == declared;
}

}  // namespace trsc::lower::theories
