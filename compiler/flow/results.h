#pragma once

#include <vector>

#include "arm/program.h"
#include "flow/expressions.h"

namespace trsc::flow {

/// How a function's body gives its result. A function with a context is written twice: the second
/// copy is a loop that runs under the constructors which earlier rounds have left.
class Results {
 public:
  Results(Translation& translation, SymbolId symbol, Builder& builder, Expressions& expressions);

  /// Starts the first copy of the body, and then the loop, if something jumps to it.
  void start_entry();
  bool start_loop();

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
  void jump(BlockId target, std::vector<Operand> arguments, const std::vector<Operand>& state);

  const arm::Program& program_;
  const arm::Terms& terms_;
  SymbolId symbol_;
  std::uint32_t index_;
  std::optional<Operand> cache_slot_;
  const arm::Function& function_;
  Builder& builder_;
  Expressions& expressions_;
  BlockId entry_, loop_;
  bool loop_is_reached_ = false;
  bool in_loop_ = false;
  // Under nodes: the root, the node with the hole, and the hole's index. Under a count: its length.
  std::vector<Register> state_;
  std::optional<std::uint32_t> only_hole_;  // If every hole has the same index.
};

}  // namespace trsc::flow
