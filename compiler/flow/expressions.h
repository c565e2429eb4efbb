#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "arm/program.h"
#include "flow/builder.h"
#include "flow/constants.h"
#include "support/scoped_map.h"
#include "support/sources.h"

namespace trsc::flow {

/// What the translations of all functions share.
struct Translation {
  const arm::Program& source;
  const Sources& files;
  Program& target;
  Constants constants;
  std::unordered_map<SymbolId, std::uint32_t> function_indices;
  std::vector<bool> is_matched;  ///< For each symbol, whether some select has a case for it.
};

/// Some neighbours in a list, which are not copied until they are needed as a term.
struct View {
  Operand list, from, to;
};

/// The primitive on integers whose result is a leaf function's whenever it applies, or no_term.
/// Callers try that one themselves.
TermId arithmetic_of(const arm::Terms& terms, const arm::Function& function);

/// Computes meta-terms, each at most once on a path.
class Expressions {
 public:
  Expressions(Translation& translation, const Function& function, Builder& builder)
      : translation_(translation),
        terms_(translation.source.terms),
        function_(function),
        builder_(builder) {}

  /// What is computed during its life is forgotten after it.
  struct Scope {
    Builder::RegisterScope registers;
    ScopedMap<TermId, Operand>::Scope values;
    ScopedMap<TermId, View>::Scope views;
  };
  [[nodiscard]] Scope open() {
    return {Builder::RegisterScope(builder_), values_.open(), views_.open()};
  }

  void define(TermId term, Operand operand) { values_.set(term, operand); }
  void define(TermId term, View view) { views_.set(term, view); }
  /// Gives a call a register that says whether it has been made.
  void share(TermId call);

  bool is_computed(TermId term) const { return values_.contains(term); }
  /// Whether a call's result may be at hand without making it.
  bool has_shortcut(TermId call) const;
  /// Whether it is a call, and calls nothing but operations on integers.
  bool is_arithmetic(TermId term) const;
  bool is_view(TermId term) const;

  Operand value(TermId term);
  std::vector<Operand> values(const std::vector<TermId>& terms);
  /// Calls it anew each time.
  Operand primitive(TermId term, const std::vector<Operand>& inputs);
  /// Of a term that is known to be a list.
  View view(TermId term);
  /// A register that holds a call's result if a shortcut has it, and 0 if not.
  Register shortcut(TermId call, const std::vector<Operand>& arguments);
  /// The amount of a Lower or a Raise.
  Operand amount(TermId term);
  std::uint32_t callee(TermId call) const;
  bool is_leaf(TermId call) const { return translation_.target.functions[callee(call)].is_leaf; }

 private:
  Operand compute(TermId term);
  Operand call(TermId term);
  void make_call(Register result, TermId call, const std::vector<Operand>& arguments);
  std::uint32_t primitive_index(TermId term);
  Operand once(TermId term);
  Operand join(TermId term);
  void compute_calls(TermId term);
  bool should_wait(TermId term, const std::vector<TermId>& siblings) const;

  Translation& translation_;
  const arm::Terms& terms_;
  const Function& function_;
  Builder& builder_;
  ScopedMap<TermId, Operand> values_;
  ScopedMap<TermId, View> views_;
  std::unordered_map<TermId, Register> shared_;
};

}  // namespace trsc::flow
