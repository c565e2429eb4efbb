#pragma once

#include "lower/theories/multiset_shape.h"

namespace trsc::lower::theories {

/// The state of the conditions that match one multiset.
struct MultisetMatch {
  SymbolId symbol = 0;
  MultisetShape shape;  ///< What is still to be matched.
  TermId whole = no_term;
  const Variant* variant = nullptr;  ///< That of `whole`, if it is known.
  Types parts;
  TermId set = no_term;  ///< The elements of `whole`.
  /// The index of each element that has been matched, and its pattern.
  std::vector<std::pair<TermId, TermId>> taken;
  /// If `whole` is no normal form yet: its new elements, as for Multisets::rewrite.
  TermId added = no_term;
  TermId context = no_term;  ///< The run that a rule for a part leaves alone, if any.
};

}  // namespace trsc::lower::theories
