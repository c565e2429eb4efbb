#pragma once

#include <unordered_map>

#include "lower/sorts/entries.h"
#include "lower/sorts/type_analysis.h"
#include "lower/theories/multisets.h"
#include "lower/theories/views.h"

namespace trsc::lower::theories {

/// The parts of the pass that serve all rules.
struct Lowering {
  const SortedSignature& sorted;
  const SortAutomaton& automaton;
  const TypeAnalysis& analysis;
  Variants& variants;
  Lists& lists;
  PartSorts& parts;
  Multisets& multisets;
  Views& views;
  Entries& entries;
  RuleWriter& writer;
  rules::Terms& terms = writer.terms();
  /// Whether only input terms call the rule at hand, so that its size matters more than its speed.
  bool runs_once = false;
};

/// What matching has shown of a variable.
struct Binding {
  Types types;
  /// If it stands for a run of an associative operator's operands: the list variable that has it
  /// or, for a multiset, a term that gives its elements.
  TermId run = no_term;
  SymbolId run_of = 0;
  bool may_be_empty = false;
  /// If those are the elements of `set` but for the indices `taken`.
  TermId set = no_term, taken = no_term;
  TermId whole = no_term;  ///< The multiset that it is a part of.
  /// If the multiset is no normal form yet: its new elements, and the run as it lies there.
  TermId added = no_term, unrewritten = no_term;
  /// If the variable holds a part of the redex: what stands for it outside patterns.
  TermId normal_form = no_term;
};

/// By variable.
using Environment = std::map<std::uint32_t, Binding>;

/// Lowers terms that are no patterns. Where types are known, it builds variants without tests.
/// A chain becomes one list, into which the runs that the pattern has bound are spliced:
///
///     f(E ; L) = L ; E ; E         f(;'([E, Run+])) = ;'([Run+, E, E])
class ExpressionLowering {
 public:
  ExpressionLowering(Lowering& lowering, const Environment& environment)
      : l_(lowering), terms_(lowering.terms), environment_(environment) {}

  TermId lower(TermId term);
  /// The term must have been lowered.
  const Types& types_of(TermId term) const { return values_.at(term).types; }

 private:
  /// A chain has no term until it is known not to be a part of a longer one.
  struct Value {
    TermId term = no_term;
    Types types;
  };

  struct ChainTypes {
    Types long_types;  ///< Of the chain, if it has two or more operands.
    bool may_be_empty = true;
    std::size_t certain = 0;  ///< How many of its operands can't be the identity.
  };

  Value lower_node(TermId term, const std::vector<Value>& children);
  TermId finish(TermId term);
  TermId lower_chain(SymbolId symbol, const std::vector<TermId>& operands);
  ChainTypes types_of_chain(SymbolId symbol, const std::vector<TermId>& operands) const;
  const Binding* run_of(SymbolId symbol, TermId term) const;
  bool is_one_operand(SymbolId symbol, TermId term) const;

  /// Combines two halves at a time, so that a long chain makes a shallow term.
  template <class Combine, class Leaf>
  TermId by_halves(std::span<const TermId> operands, const Combine& combine, const Leaf& leaf) {
    if (operands.size() == 1) return leaf(operands[0]);
    const std::size_t half = operands.size() <= 4 ? operands.size() - 1 : operands.size() / 2;
    const TermId left = by_halves(operands.first(half), combine, leaf);
    return combine(left, by_halves(operands.subspan(half), combine, leaf));
  }
  template <class Combine>
  TermId by_halves(std::span<const TermId> operands, const Combine& combine) {
    return by_halves(operands, combine, [&](TermId operand) { return values_.at(operand).term; });
  }

  // multiset_building.cpp
  TermId lower_multiset(SymbolId symbol, std::vector<TermId> operands);
  TermId merge_operands(SymbolId symbol, const std::vector<TermId>& operands);
  TermId exchange_if_sorted(SymbolId symbol, const std::vector<TermId>& operands);
  TermId elements_of(SymbolId symbol, TermId operand);
  TermId sum_of(std::span<const TermId> pieces);
  TermId lower_unordered_list(SymbolId symbol, TermId list);

  Lowering& l_;
  rules::Terms& terms_;
  const Environment& environment_;
  std::unordered_map<TermId, Value> values_;
};

}  // namespace trsc::lower::theories
