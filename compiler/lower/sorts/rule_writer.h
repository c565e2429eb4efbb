#pragma once

#include <string>
#include <vector>

#include "rules/analysis/rule_builder.h"

namespace trsc::lower::sorts {

/// Collects the helpers that a pass defines on demand. Their rules are small and share their
/// variables, Terms::variable(0), (1)..., so each is one call here and needs no RuleBuilder.
class RuleWriter {
 public:
  using SymbolId = rules::SymbolId;
  using Conditions = std::vector<rules::Condition>;
  /// Where a rule stands among the user's rules for its symbol.
  enum class Rank : std::uint8_t { First, Last };

  explicit RuleWriter(rules::Specification& specification) : specification_(specification) {}

  rules::Terms& terms() { return specification_.terms; }
  rules::Signature& signature() const { return specification_.signature; }
  TermId truth(bool value) { return specification_.truth(value); }
  rules::Symbol& symbol(SymbolId id) { return specification_.signature.symbols[id]; }
  /// A hidden function that serves `owner`, and is named after it.
  SymbolId add_helper(const std::string& role, SymbolId owner, unsigned arity);
  SymbolId add_symbol(rules::Symbol symbol) {
    return specification_.signature.add(std::move(symbol));
  }
  std::string sort_name(rules::SortId sort) const;

  /// A primitive as a call of a function, which may stand anywhere. The primitive must apply.
  TermId call(rules::Builtin operation, const std::vector<TermId>& arguments);
  TermId yes();
  TermId no();
  /// Holds if a primitive such as `int_lt` applies and is true.
  rules::Condition primitive_test(rules::Builtin operation, std::vector<TermId> arguments);

  /// A variable that stands directly in a splice is a list variable.
  void add_rule(TermId left, TermId right, Conditions conditions = {}, Rank rank = Rank::First);
  /// The user's rules between those that were added.
  std::vector<rules::Rule> surround(std::vector<rules::Rule> rules);

 private:
  rules::Specification& specification_;
  std::vector<rules::Rule> first_, last_;
  std::map<rules::Builtin, SymbolId> callers_;
  TermId yes_ = no_term;
  TermId no_ = no_term;
};

using rules::match;

}  // namespace trsc::lower::sorts
