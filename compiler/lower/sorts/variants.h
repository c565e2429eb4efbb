#pragma once

#include <functional>

#include "lower/sorts/memberships.h"

namespace trsc::lower::sorts {

/// A symbol as it stands in normal forms of one key.
struct Variant {
  SymbolId symbol = 0;
  int key = 0;
  Types shown;  ///< What the symbol tells by itself.
  Types types;  ///< Those, and what memberships may make of them when a test asks.
};

/// A normal form shows its type by its top symbol. Where an operator can have several, each gets a
/// hidden variant that prints by the same name, and the operator's last rules choose among them.
/// With `s : Nat -> Nat`, `s : Even -> Odd`, and a rule that asks for an `Odd`:
///
///     f(N:Odd) = a         f(N) = a     if is Odd(N) = yes
///                          s(X) = s'(X) if is Even(X) = yes       is Odd(s'(X)) = yes
///                          s(X) = s"(X)                           is Odd(X) = no
///
/// So a symbol with several variants is never in a normal form itself. The variants of an
/// associative operator take one list of two or more operands.
///
/// What is rarely needed is data, in the table that runtime/sorts/operations.h describes.
class Variants {
 public:
  Variants(const SortedSignature& sorted, const SortAutomaton& automaton,
           const std::vector<MembershipTest>& memberships, RuleWriter& writer);

  const std::vector<Variant>& of(SymbolId symbol) const { return variants_[symbol]; }
  /// Those that have one of the types.
  std::vector<const Variant*> among(SymbolId symbol, const Types& types) const;
  /// The one that shows the type, or null.
  const Variant* showing(SymbolId symbol, Type type) const;
  /// What may stand at a position of the variant.
  Types arguments_of(SymbolId symbol, const Variant& variant, std::size_t position) const;

  /// Holds if the term's normal form has the sort. But for memberships, it is one select.
  rules::Condition test(TermId term, SortId sort);
  /// The call behind that test, which gives `yes` or `no`. It tries only memberships above `floor`.
  TermId has_sort(TermId term, SortId sort, std::optional<SortId> floor = {});
  /// The number of the sort's test in the table, which tries no memberships.
  std::size_t table_test(SortId sort);
  /// The same by the table alone, which needs no function for the sort. It binds `unused`.
  rules::Condition test_by_table(TermId term, SortId sort, TermId unused);
  /// The same for each element of a list.
  rules::Condition test_elements(TermId list, SortId sort);

  /// These give `function` last rules that make the variant of `symbol` that its arguments call
  /// for: the first in the way that suits the program, the second by tests.
  void add_choice(SymbolId function, SymbolId symbol);
  /// `make` gives the term of a variant, in terms of the function's arguments.
  void choose_by_rules(SymbolId function, SymbolId symbol,
                       const std::function<TermId(const Variant&)>& make);
  /// A call that makes the variant for these arguments. It takes a line of C, and more time.
  TermId choose_by_table(SymbolId symbol, const std::vector<TermId>& arguments);
  /// Only puts the choice in the table, for a primitive that makes the variants.
  void add_table_choice(SymbolId symbol);
  bool has_table_choice(SymbolId symbol) const {
    return sorted_.is_strict() && memberships_.empty() && of(symbol).size() > 1;
  }

 private:
  struct Choice {
    const Variant* variant = nullptr;
    std::map<std::size_t, SortId> tests = {};  ///< By position.
  };

  void add_variants(SymbolId symbol);
  /// In the order of trial. The last has no tests.
  std::vector<Choice> cases_of(SymbolId symbol) const;
  /// Each with whether it is data, and not just a stuck call.
  std::vector<std::pair<const Variant*, bool>> variants_in_kind(SortId sort) const;
  TermId shows_sort(TermId term, SortId sort);
  SymbolId add_test(SortId sort);
  void add_value_tests(SymbolId function, SortId sort);
  std::optional<SortId> widest_tested_subsort(SortId sort) const;
  /// A mask of rtrs_sorts_values.
  unsigned values_in(SortId sort) const;
  static unsigned mask_of(ValueClass values);

  // membership_tests.cpp
  rules::Condition is_member(const MembershipTest& membership, TermId term);
  /// The term of a variant, or of the one that memberships make of it.
  TermId narrow(SymbolId symbol, const Variant& variant, const std::vector<TermId>& arguments);
  std::optional<std::size_t> subjects_test(const MembershipTest& membership, SortId goal);
  rules::Condition test_argument(SymbolId symbol, TermId term, SortId sort);
  void define_guards();
  void define_sort_queries();

  using Record = std::vector<std::pair<char, std::size_t>>;  ///< Steps: a code and a number.
  /// Both give the number of a record in the table.
  std::size_t add_record(const Record& record);

  const SortedSignature& sorted_;
  const SortAutomaton& automaton_;
  const std::vector<MembershipTest>& memberships_;
  RuleWriter& writer_;
  rules::Terms& terms_ = writer_.terms();
  std::vector<std::vector<Variant>> variants_;
  std::map<SortId, SymbolId> tests_, element_tests_;
  std::map<SortId, std::size_t> table_tests_;
  std::map<std::pair<SortId, std::optional<SortId>>, std::optional<SymbolId>> membership_tests_;
  std::map<std::pair<SymbolId, SortId>, SymbolId> operand_tests_;
  std::map<const Variant*, SymbolId> narrowers_;
  std::set<SymbolId> in_table_;
  std::optional<SymbolId> chooser_;
  std::size_t case_count_ = 0, member_count_ = 0, record_count_ = 0;
};

}  // namespace trsc::lower::sorts
