#pragma once

#include "lower/sorts/variants.h"

namespace trsc::lower::theories {

using namespace sorts;

/// A view shows a term's arguments under one constructor, whatever its shape, so that one rule
/// serves all shapes. Each function here gives the condition that matches `arguments` in that way.
class Views {
 public:
  Views(const SortedSignature& sorted, const Variants& variants, RuleWriter& writer)
      : sorted_(sorted), variants_(variants), writer_(writer) {}

  /// For an operator that a term matches in at most one way: as any variant, or as a numeral.
  ///
  ///     s P := T             viewed(P) := view(T)
  rules::Condition match_once(SymbolId symbol, const std::vector<TermId>& arguments,
                              TermId subject);

  /// For a binary operator with axioms. The view lists the ways to see a term as an application,
  /// and the condition is a search: when anything after it fails, it takes the next way.
  ///
  ///     P * Q := T           [Before*, viewed(P, Q), After*] := ways(T)
  ///                          ways(a * b) = [viewed(a, b), viewed(a * b, e), viewed(e, a * b)]
  ///
  /// Commutativity adds `viewed(b, a)`, and idempotence `viewed(a * b, a * b)`.
  rules::Condition match_each_way(SymbolId symbol, TermId identity,
                                  const std::vector<TermId>& arguments, TermId subject,
                                  TermId before, TermId after);

  /// The test that a value is an integer with `s_` or `-_` on top, and then its argument.
  std::pair<rules::Condition, TermId> take_numeral_apart(SymbolId symbol, TermId value);

 private:
  TermId viewed(SymbolId symbol, const std::vector<TermId>& arguments);
  SymbolId add_view(SymbolId symbol);
  SymbolId add_ways(SymbolId symbol, TermId identity);

  const SortedSignature& sorted_;
  const Variants& variants_;
  RuleWriter& writer_;
  rules::Terms& terms_ = writer_.terms();
  std::map<SymbolId, SymbolId> constructors_, views_, ways_;
};

}  // namespace trsc::lower::theories
