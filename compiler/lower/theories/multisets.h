#pragma once

#include "lower/theories/multiset_shape.h"
#include "lower/theories/part_sorts.h"

namespace trsc::lower::theories {

/// Applies the equations of associative and commutative operators. A sum is made of normal forms,
/// so a new match must use elements of two of them, and the work depends on the smaller.
///
/// In general the elements are merged, and the rules get the whole with its *new* elements: those
/// outside the largest summand. One element of a rule's pattern is then sought among those alone.
///
///     X + Y = rewrite(join(X, Y), smaller(X, Y))
///
/// An operator is *pairwise* if each of its equations is an element beside a collector, or is on
/// two equal elements. Such an element can't lie in a longer normal form, so it must be X or Y.
/// The merge itself sees to equal elements:
///
///     P * zero = zero          X * zero = zero,  zero * Y = zero
///     P * P = P                X * Y = the union of X and Y
class Multisets {
 public:
  Multisets(const SortedSignature& sorted, const SortAutomaton& automaton,
            const TypeAnalysis& analysis, const rules::Specification& specification,
            Variants& variants, Lists& lists, PartSorts& parts, RuleWriter& writer);

  /// Gives each operator its own rules. `lower` lowers a ground term.
  void define(const std::function<TermId(TermId)>& lower);

  bool is_pairwise(SymbolId symbol) const { return operators_.at(symbol).is_pairwise; }
  /// Whether the rules are ever tried on a whole term. For a pairwise operator that happens only if
  /// the term is ill-sorted.
  bool rewrites_wholes(SymbolId symbol) const { return operators_.at(symbol).rewrite.has_value(); }
  /// Tries the rules on a term that would be a normal form without the elements `added`.
  TermId rewrite(SymbolId symbol, TermId term, TermId added);
  /// The function that has those rules. It takes the term, its elements, and the new ones.
  SymbolId rule_holder(SymbolId symbol) const { return operators_.at(symbol).rule_holder; }
  /// Among which of the elements `set` a match must have one, if that match needs `count` elements
  /// and one more for its collector.
  TermId needed_beside_collector(TermId set, TermId added, std::size_t count);

 private:
  /// `X + X = X`, or `X + X = result` for a ground result.
  struct Repeat {
    std::optional<SortId> sort;
    TermId result = no_term;
  };
  struct Operator {
    bool is_pairwise = true;
    bool has_default_rule = false;
    std::optional<Repeat> repeat;
    std::set<SortId> collected_sorts;  ///< Those of the collectors, where some terms lack them.
    std::optional<SymbolId> rewrite;
    SymbolId rule_holder = 0;
  };

  void survey(const TypeAnalysis& analysis, const rules::Rule& rule);
  void define_pairwise(SymbolId symbol, const std::function<TermId(TermId)>& lower);
  void define_rewrite(SymbolId symbol);
  TermId smaller(TermId a, TermId b);

  const SortedSignature& sorted_;
  const SortAutomaton& automaton_;
  Variants& variants_;
  Lists& lists_;
  PartSorts& parts_;
  RuleWriter& writer_;
  rules::Terms& terms_ = writer_.terms();
  std::map<SymbolId, Operator> operators_;  ///< Those with rules.
  std::optional<SymbolId> smaller_, needed_;
};

}  // namespace trsc::lower::theories
