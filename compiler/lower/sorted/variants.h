#pragma once

#include <functional>

#include "lower/sorted/rule_writer.h"
#include "lower/sorted/sort_automaton.h"

namespace trsc::lower::sorted {

/// A symbol as it stands in normal forms of one key.
struct Variant {
  SymbolId symbol = 0;
  int key = 0;
  Types types;
};

/// A normal form shows its type by its top symbol. Where an operator can have several, each gets a
/// hidden variant that prints by the same name, and the operator's last rules choose among them.
/// The variants of an associative operator take one list of two or more operands.
class Variants {
 public:
  Variants(const Theory& theory, const SortAutomaton& automaton, RuleWriter& writer);

  const std::vector<Variant>& of(SymbolId symbol) const { return variants_[symbol]; }
  /// Those that have one of the types.
  std::vector<const Variant*> among(SymbolId symbol, const Types& types) const;
  /// What may stand at a position of the variant.
  Types arguments_of(SymbolId symbol, const Variant& variant, std::size_t position) const;

  /// Holds if the term's normal form has the sort. It is one select.
  rules::Condition test(TermId term, SortId sort);
  /// The same for each element of a list.
  rules::Condition test_elements(TermId list, SortId sort);

  /// Gives `function` last rules that find which variant of `symbol` its arguments make.
  void add_choice(SymbolId function, SymbolId symbol,
                  const std::function<TermId(const Variant&)>& make);

  /// A function that gives any variant's arguments under one constructor. For `s_` and `-_` it
  /// also takes integers apart.
  struct View {
    SymbolId function, constructor;
  };
  View view(SymbolId symbol);
  /// The test that a value is an integer with `s_` or `-_` on top, and then its argument.
  std::pair<rules::Condition, TermId> take_numeral_apart(SymbolId symbol, TermId value);

 private:
  void add_variants(SymbolId symbol);
  void add_last_rules(SymbolId symbol);
  SymbolId add_test(SortId sort);
  void add_variable_test(SymbolId function, SortId sort);
  void add_value_tests(SymbolId function, SortId sort);

  const Theory& theory_;
  const SortAutomaton& automaton_;
  RuleWriter& writer_;
  std::vector<std::vector<Variant>> variants_;
  std::map<SortId, SymbolId> tests_, element_tests_;
  std::map<SymbolId, View> views_;
};

}  // namespace trsc::lower::sorted
