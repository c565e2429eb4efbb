#pragma once

#include "lower/sorts/type_analysis.h"

namespace trsc::lower::theories {

using namespace sorts;

/// How many of an operator's operands a pattern can stand for, other than one.
struct Extent {
  bool may_vanish = false;  ///< None: it may be the identity.
  bool may_span = false;    ///< Several.

  bool is_one() const { return !may_vanish && !may_span; }
};

/// What the patterns of one rule can match modulo the axioms. A pattern *collapses* to one operand
/// when the others are the identity, and then matches terms that lack its operator.
class Extents {
 public:
  Extents(const SortedSignature& sorted, const SortAutomaton& automaton,
          const TypeAnalysis& analysis, const rules::Terms& terms,
          const std::vector<rules::Variable>& variables)
      : sorted_(sorted),
        automaton_(automaton),
        analysis_(analysis),
        terms_(terms),
        variables_(variables) {}

  Types matched_by(TermId pattern) const {
    return analysis_.of_term(pattern, variables_, false, matched_);
  }
  Extent of(SymbolId symbol, TermId operand) const;
  /// The same for a term that has one of these types.
  Extent of(SymbolId symbol, const Types& types) const;
  /// The operands that can be the whole term, when all the others are the identity.
  std::vector<std::size_t> collapses(TermId pattern) const;
  /// Whether all that it matches has its operator on top.
  bool has_fixed_top(TermId pattern) const;
  /// Whether the operand is a variable that takes any well-sorted run of operands.
  bool takes_all(SymbolId symbol, TermId operand) const;

 private:
  const SortedSignature& sorted_;
  const SortAutomaton& automaton_;
  const TypeAnalysis& analysis_;
  const rules::Terms& terms_;
  const std::vector<rules::Variable>& variables_;
  mutable std::unordered_map<TermId, Types> matched_;
};

}  // namespace trsc::lower::theories
