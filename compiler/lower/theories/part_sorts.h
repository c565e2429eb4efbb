#pragma once

#include "lower/theories/lists.h"

namespace trsc::lower::theories {

/// Tests on the sorts of a multiset's parts. Nearly always the variant of the whole decides them:
/// every part of a `Set` is a `Set`. Only the other cases look at the elements.
class PartSorts {
 public:
  PartSorts(const SortedSignature& sorted, const SortAutomaton& automaton, Variants& variants,
            Lists& lists, RuleWriter& writer)
      : sorted_(sorted),
        automaton_(automaton),
        variants_(variants),
        lists_(lists),
        writer_(writer) {}

  /// Gives `yes` if every part of the term has the sort, and else `no`.
  TermId all_have(SymbolId symbol, TermId whole, SortId sort);
  /// Holds if the term of the elements of `set` that are not `taken` has the sort.
  rules::Condition test_rest(SymbolId symbol, TermId whole, TermId set, TermId taken, SortId sort);

  /// The least sort that a test can tell, and that each element of a part of sort `sort` has.
  SortId of_elements(SymbolId symbol, SortId sort);
  /// The elements of `list`, a part of `whole`, that have the sort, or else those that lack it.
  TermId filter(SymbolId symbol, TermId whole, TermId list, SortId sort, bool keeps);

 private:
  using Key = std::pair<SymbolId, SortId>;
  SymbolId add_filter(SymbolId symbol, SortId sort, bool keeps);

  const SortedSignature& sorted_;
  const SortAutomaton& automaton_;
  Variants& variants_;
  Lists& lists_;
  RuleWriter& writer_;
  rules::Terms& terms_ = writer_.terms();
  std::map<Key, SymbolId> all_tests_, rest_tests_;
  std::map<std::pair<Key, bool>, SymbolId> filters_;
};

}  // namespace trsc::lower::theories
