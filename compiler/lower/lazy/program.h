#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "lower/lazy/strategy.h"
#include "rules/analysis/rule_parts.h"
#include "rules/specification.h"
#include "support/call_graph.h"

namespace trsc::lower::lazy {

using rules::Kind;
using rules::Rule;
using rules::SymbolId;

/// When an argument is rewritten.
enum class Passing : std::uint8_t {
  Eager,     ///< Before the call.
  OnDemand,  ///< When the JITty strategy or a rule asks for it. No answer shows the delay.
  Lazy,      ///< Not in this place. Patterns, equality and the printer see it as written.
};

/// What the pass knows of a symbol, be it a constructor or not.
struct Function {
  std::vector<Rule> rules;  ///< In the order in which they are tried.
  std::vector<Passing> passing;
  bool defined = false;        ///< It has rules, or a later pass gives it some.
  bool in_input = false;       ///< Input or eval terms may hold it.
  bool only_in_evals = false;  ///< Such as the helpers that lowering has put there.
  bool cheap = false;          ///< A call on normal forms takes a few steps.
  Strategy strategy;
  std::vector<bool> needed;  ///< For each argument: every call that ends rewrites it.

  bool is_lazy(std::size_t i) const { return passing[i] == Passing::Lazy; }
  bool may_delay(std::size_t i) const { return passing[i] == Passing::OnDemand && !needed[i]; }
  /// Whether it takes all its arguments rewritten.
  bool is_strict() const {
    for (std::size_t i = 0; i < passing.size(); ++i) {
      if (is_lazy(i) || may_delay(i)) return false;
    }
    return true;
  }
};

/// A specification's rules by function. References to a Function stay valid.
class Program {
 public:
  /// Takes the rules out of the specification.
  explicit Program(rules::Specification& specification);

  rules::Terms& terms() const { return specification_.terms; }
  rules::Signature& signature() const { return specification_.signature; }
  const rules::Symbol& symbol(SymbolId id) const { return signature().symbols[id]; }
  std::size_t size() const { return functions_.size(); }
  Function& operator[](SymbolId id) { return functions_[id]; }
  const Function& operator[](SymbolId id) const { return functions_[id]; }

  /// How the pass's own functions take an argument that is not lazy.
  Passing usual_passing() const;
  SymbolId add_function(std::string name, std::vector<Passing> passing);
  /// A hidden function that stands for `model` in messages.
  SymbolId add_function_like(SymbolId model, std::vector<Passing> passing);
  bool delays_something() const;

  /// Whether the term is a ground normal form. Only these may be too deep to recurse over.
  bool is_inert(TermId term) const;
  bool is_call(TermId term) const;
  bool is_lazy_place(TermId parent, std::size_t index) const;

  /// Gives `visit` each distinct subterm that is not inert, parents first, from left to right.
  void for_each_subterm(TermId term, const std::function<void(TermId)>& visit) const;
  /// The same for the terms that a rule rewrites: all but its patterns.
  void for_each_subterm(const Rule& rule, const std::function<void(TermId)>& visit) const;
  CallGraph call_graph() const;

 private:
  void mark_symbols_of_evals();

  rules::Specification& specification_;
  std::deque<Function> functions_;
  mutable std::vector<bool> inert_;
};

}  // namespace trsc::lower::lazy
