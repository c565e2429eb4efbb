#pragma once

#include "lower/sorted/variants.h"

namespace trsc::lower::sorted {

/// The functions between terms of an associative operator and ARM lists. A term with no operands
/// is the identity, one with a single operand is that operand, and any other is a variant over
/// the list of its operands.
class Lists {
 public:
  Lists(const Theory& theory, const SortAutomaton& automaton, Variants& variants,
        RuleWriter& writer);

  /// Gives the operator its own rules. `identity` is the lowered one, or no_term.
  void define(SymbolId symbol, TermId identity);

  /// The list of a term's operands.
  TermId operands(SymbolId symbol, TermId term);
  /// The term of two terms' operands, without trying the user's rules.
  TermId join(SymbolId symbol, TermId left, TermId right);
  /// Tries those rules on a term.
  TermId rewrite(SymbolId symbol, TermId term);
  /// The function that has them, which takes the whole term.
  SymbolId rule_holder(SymbolId symbol) const { return helpers_.at(symbol).rewrite; }

  /// The term of a list. With two or more operands it will be this variant.
  TermId pack(SymbolId symbol, const Variant& variant, TermId list);
  /// The term of a part of the operands of `whole`, or of any list if that is null.
  TermId wrap(SymbolId symbol, const Variant* whole, TermId list);
  /// The same for a part of a term whose variant shows only at run time.
  TermId wrap_part_of(SymbolId symbol, TermId whole, TermId list);
  /// The types of the operands and of the runs of operands in `whole`.
  Types parts_of(SymbolId symbol, const Variant* whole) const;

 private:
  struct Helpers {
    TermId identity = no_term;
    SymbolId operands = 0, join = 0, rewrite = 0;
    std::optional<SymbolId> wrap_part;
    std::map<const Variant*, SymbolId> packs, wraps;
  };

  SymbolId add_wrapper(const char* role, SymbolId symbol);
  void add_wrap_rules(SymbolId function, SymbolId symbol, const Types& parts);

  const Theory& theory_;
  const SortAutomaton& automaton_;
  Variants& variants_;
  RuleWriter& writer_;
  std::map<SymbolId, Helpers> helpers_;
};

}  // namespace trsc::lower::sorted
