#pragma once

#include <cstdint>
#include <vector>

#include "rules/analysis/symbol_facts.h"

namespace trsc::rules {

/// What holds of the terms of lowered rules, given which symbols have rules. The pool may grow;
/// symbols that are added later count as constructors.
class TermFacts {
 public:
  TermFacts(const Signature& signature, const Terms& terms, const std::vector<Rule>& rules);

  bool is_call(TermId term) const;
  /// Ground, with nothing to compute. Values may have any depth: never recurse into one.
  bool is_value(TermId term) const { return (traits(term) & value_trait) != 0; }
  /// Whether a term that matched this pattern is what rewriting the pattern would give.
  bool stands_for_itself(TermId pattern) const { return (traits(pattern) & normal_trait) != 0; }

 private:
  static constexpr std::uint8_t value_trait = 1;
  static constexpr std::uint8_t normal_trait = 2;

  std::uint8_t traits(TermId term) const;

  const Terms& terms_;
  SymbolFacts symbols_;
  std::vector<bool> quoted_;  // A term with such a symbol may never have been rewritten.
  mutable std::vector<std::uint8_t> traits_;
};

}  // namespace trsc::rules
