#pragma once

#include "lower/sorts/variants.h"

namespace trsc::lower::theories {

using namespace sorts;

/// The functions between terms of an associative operator and ARM lists. A term with no operands
/// is the identity, one with a single operand is that operand, and any other is a variant over
/// the list of its operands. No operand is the identity or has the operator on top, so terms that
/// are equal modulo the axioms are equal as they stand:
///
///     (a ; nil) ; (b ; c)      ;'([a, b, c])
///     a ; nil                  a
///
/// If the operator is commutative too, the list is sorted; see runtime/multisets/search.h.
class Lists {
 public:
  Lists(const SortedSignature& sorted, const SortAutomaton& automaton, Variants& variants,
        RuleWriter& writer);

  /// The lowered identity. It must be set before any term of the operator is lowered.
  void set_identity(SymbolId symbol, TermId identity) { helpers_.at(symbol).identity = identity; }
  /// A multiset's operator with rules has a hidden one if it has no other, for an empty context.
  TermId identity(SymbolId symbol) const { return helpers_.at(symbol).identity; }
  /// Gives each operator its own rules. It comes last, when it is known which of them rules call.
  void define_joins();

  /// The list of a term's operands.
  TermId operands(SymbolId symbol, TermId term);
  /// The same, but a lone operand stands for itself, as joins and multisets allow.
  TermId contents(SymbolId symbol, TermId term);
  /// The term of two terms' operands, without trying the user's rules.
  TermId join(SymbolId symbol, TermId left, TermId right, bool is_rare = false);
  /// Tries those rules on a term, if the operator is not commutative.
  TermId rewrite(SymbolId symbol, TermId term);
  /// The function that has them, which takes the whole term.
  SymbolId rule_holder(SymbolId symbol) const { return helpers_.at(symbol).rewrite; }

  /// The term of a list. With two or more operands it will be this variant.
  TermId pack(SymbolId symbol, const Variant& variant, TermId list, bool may_be_empty);
  /// The term of a part of the operands of `whole`, or of any list if that is null.
  TermId wrap(SymbolId symbol, const Variant* whole, TermId list, bool may_be_empty = true);
  /// The same for a part of a term whose variant shows only at run time.
  TermId wrap_part_of(SymbolId symbol, TermId whole, TermId list);
  /// The types of the operands and of the runs of operands in `whole`.
  const Types& parts_of(SymbolId symbol, const Variant* whole);
  const Types& parts_of(SymbolId symbol, const Types& wholes);

 private:
  struct Helpers {
    TermId identity = no_term;
    SymbolId join = 0, rewrite = 0;
    bool is_joined = false;  ///< Some rule calls `join`, which must then be fast.
    std::optional<SymbolId> operands, contents, wrap_part;
    std::map<const Variant*, SymbolId> packs, wraps;
    std::map<Type, Types> halves;  ///< For each type, those of the two terms that can join to it.
    std::map<Types, Types> parts;
  };

  bool can_join_by_table(SymbolId symbol) const;
  SymbolId add_unwrapper(const char* role, SymbolId symbol);
  SymbolId add_wrapper(const char* role, SymbolId symbol);
  TermId call_wrapper(SymbolId function, SymbolId symbol, TermId list, bool may_be_empty);
  void add_wrap_rules(SymbolId function, SymbolId symbol, const Types& parts);

  const SortedSignature& sorted_;
  const SortAutomaton& automaton_;
  Variants& variants_;
  RuleWriter& writer_;
  rules::Terms& terms_ = writer_.terms();
  std::map<SymbolId, Helpers> helpers_;
  std::set<SymbolId> take_empty_;  ///< The wrappers that have their rule for the empty list.
};

}  // namespace trsc::lower::theories
