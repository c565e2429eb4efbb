#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lower/library/likely_integers.h"
#include "rules/analysis/rule_builder.h"
#include "rules/analysis/symbol_facts.h"
#include "rules/specification.h"

namespace trsc::lower::library {

using rules::Kind;
using rules::LibraryRole;
using rules::Rule;
using rules::RuleBuilder;
using rules::SortId;
using rules::SymbolId;
using TermList = std::vector<TermId>;

inline TermList operator+(TermList first, const TermList& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// The specification that lower_library adds to, and its rules as they were before.
class Workshop {
 public:
  explicit Workshop(rules::Specification& whole);

  rules::Symbol& symbol(SymbolId id) { return specification.signature.symbols[id]; }
  /// The symbols from this number on are the pass's own.
  SymbolId written_symbols() const { return static_cast<SymbolId>(written_.size()); }
  /// In the order in which they are tried.
  const std::vector<Rule>& rules_of(SymbolId id) const { return written_[id]; }
  bool is_function(SymbolId id) const { return facts_.is_function(id); }
  std::optional<SymbolId> find(LibraryRole role);

  /// Rules that apply just where the function's own or its primitive do, and give the same.
  /// None if some rule has another number of arguments than the symbol.
  std::optional<std::vector<Rule>> cases_of(SymbolId function);
  /// As far as the term's top tells. `rule` has its variables.
  std::optional<SortId> sort_of(TermId term, const Rule& rule);
  /// By symbol: false for the library's and the pass's functions that nothing else reaches.
  std::vector<bool> callable() const;

  /// Of the rules as they were written.
  const LikelyIntegers& likely() const { return likely_.value(); }

  SymbolId add_helper(const std::string& name, std::size_t arity);
  void add(Rule rule) { specification.rules.push_back(std::move(rule)); }
  /// Adds the condition that a primitive test holds.
  void require(RuleBuilder& builder, rules::Builtin test, TermId operand);

  rules::Specification& specification;
  rules::Terms& terms;

 private:
  std::vector<std::vector<Rule>> written_;
  rules::SymbolFacts facts_;
  std::optional<LikelyIntegers> likely_;
};

}  // namespace trsc::lower::library
