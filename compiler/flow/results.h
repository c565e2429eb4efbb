#pragma once

#include <vector>

#include "arm/program.h"
#include "flow/expressions.h"

namespace trsc::flow {

/// How a function's body gives its result. One that loops modulo cons is written twice: the second
/// copy is a loop that runs under the constructors which earlier rounds have left.
class Results {
 public:
  Results(Translation& translation, Function& target, Builder& builder, Expressions& expressions);

  /// How many arguments a function's loop takes after the function's own. Under nodes they are the
  /// root, the node with the hole and, if that varies, the hole's index. Under a count: its length.
  static unsigned loop_state_size(const arm::Program& program, SymbolId symbol);

  void start_entry();

  void give(TermId term);

  /// Gives the entry for the arguments in the function's table, and goes on if there is none.
  void give_table_entry();

 private:
  std::vector<Operand> own_arguments() const;
  void give_if_known(Operand known);
  void fill_hole(Operand value);
  void give_value(Operand value);
  void give_call(TermId call);
  bool loop_under_nodes(const std::vector<TermId>& spine);
  bool loop_under_count(const std::vector<TermId>& spine);
  Operand state(unsigned index) const { return Operand::in(program_.arity(symbol_) + index); }
  void repeat(std::vector<Operand> arguments);
  void go_to_loop(std::vector<Operand> arguments, const std::vector<Operand>& state);

  const arm::Program& program_;
  const arm::Terms& terms_;
  const std::vector<Function>& functions_;
  SymbolId symbol_;
  std::uint32_t index_;
  std::optional<Operand> cache_slot_;
  const arm::Function& function_;
  Builder& builder_;
  Expressions& expressions_;
  Function& target_;
  BlockId entry_;
};

}  // namespace trsc::flow
