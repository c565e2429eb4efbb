#pragma once

#include <functional>
#include <unordered_map>

#include "lower/sorts/sort_automaton.h"

namespace trsc::lower::sorts {

/// Bounds the types that terms can have. It goes by the rules, not by the declarations: an equation
/// may well give a term of a larger sort, or of none.
class TypeAnalysis {
 public:
  TypeAnalysis(const SortedSignature& sorted, const SortAutomaton& automaton,
               const rules::Specification& specification);
  /// For patterns alone.
  TypeAnalysis(const SortedSignature& sorted, const SortAutomaton& automaton,
               const rules::Terms& terms);

  Types of_variable(const rules::Variable& variable) const;
  /// The terms that a pattern matches or, if `rewritten`, a term's normal forms. The term is no
  /// variable, and `children` are the types of its children.
  Types of_node(TermId term, const std::vector<Types>& children, bool rewritten) const;
  Types of_term(TermId term, const std::vector<rules::Variable>& variables, bool rewritten) const;
  /// The same for many terms of one rule. `known` keeps what is found.
  Types of_term(TermId term, const std::vector<rules::Variable>& variables, bool rewritten,
                std::unordered_map<TermId, Types>& known) const;
  /// Of an application whose own rules are not tried; an identity leaves the other argument.
  Types of_application(SymbolId symbol, const std::vector<Types>& arguments) const;
  Types of_values(const std::vector<ValueClass>& classes) const;
  /// What the symbol's rules can give.
  const Types& of_rules(SymbolId symbol) const { return results_[symbol]; }
  const Types& of_identity(SymbolId symbol) const { return identities_[symbol]; }

 private:
  Types of_call(SymbolId symbol, const std::vector<Types>& arguments) const;

  const SortedSignature& sorted_;
  const SortAutomaton& automaton_;
  const rules::Terms& terms_;
  std::vector<Types> results_;
  std::vector<Types> identities_;
};

}  // namespace trsc::lower::sorts
