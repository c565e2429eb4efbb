#pragma once

#include "lower/theories/extents.h"

namespace trsc::lower::theories {

/// An operand of a multiset's pattern that can take other than one element.
struct Run {
  TermId pattern = no_term;
  unsigned copies = 1;
  Extent extent;
};

/// The operands of a pattern under an associative and commutative operator.
struct MultisetShape {
  std::vector<TermId> elements;  ///< Each takes exactly one.
  std::vector<Run> runs;
  /// In a left-hand side: a variable that can take all that the others leave, and on which nothing
  /// depends. The rule then need not be tried on parts of a well-sorted term.
  TermId collector = no_term;

  void add(TermId operand, Extent extent);
};

/// The shape of the left-hand side `left` of `rule`, which applies to any part of a longer term.
///
/// A variable on which nothing depends counts as an element there, if any run that it could take
/// has an element that it could take alone. Then the rule applies to the same terms, and needs no
/// search among parts: `X + X = X` looks for one element that is there twice.
MultisetShape shape_of_left_side(const SortedSignature& sorted, const SortAutomaton& automaton,
                                 const Extents& extents, const rules::Terms& terms,
                                 const rules::Rule& rule, TermId left, bool may_collect);

}  // namespace trsc::lower::theories
