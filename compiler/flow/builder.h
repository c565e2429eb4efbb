#pragma once

#include <string>
#include <vector>

#include "flow/program.h"

namespace trsc::flow {

/// Appends to the blocks of one function.
class Builder {
 public:
  explicit Builder(Function& function) : function_(function), next_register_(function.arity) {
    function.register_count = function.arity;
  }

  /// Hands out again the registers that were taken during its life.
  class RegisterScope {
   public:
    explicit RegisterScope(Builder& builder) : builder_(builder), mark_(builder.next_register_) {}
    RegisterScope(const RegisterScope&) = delete;
    RegisterScope& operator=(const RegisterScope&) = delete;
    ~RegisterScope() { builder_.next_register_ = mark_; }

   private:
    Builder& builder_;
    Register mark_;
  };

  Register new_register();
  BlockId new_block();
  void start(BlockId block);
  void comment(std::string text) { function_.blocks[current_].comment = std::move(text); }

  void assign(Register result, Op op, std::uint32_t value, std::vector<Operand> inputs);
  void move(Register result, Operand input) { assign(result, Op::Move, 0, {input}); }
  void perform(Op op, std::uint32_t value, std::vector<Operand> inputs);
  Operand compute(Op op, std::uint32_t value, std::vector<Operand> inputs);
  Operand add(Operand a, Operand b);
  Operand subtract(Operand a, Operand b);

  void leave(Exit exit);
  void jump(BlockId target, std::vector<Register> defines = {}, std::vector<Operand> inputs = {});
  /// Goes to `otherwise` unless the test comes out as `expected`, and goes on in a new block.
  void require(Exit::Form test, std::vector<Operand> inputs, bool expected, BlockId otherwise);

  /// As require, for whether `word` is 0, which it seldom is if `is_rare`.
  void require_zero(Operand word, bool expected, bool is_rare, BlockId otherwise);

  /// Puts the blocks in the order in which they were started, without those that nothing reaches.
  void finish();

 private:
  Function& function_;
  Register next_register_;
  BlockId current_ = 0;
  std::vector<BlockId> order_;
};

}  // namespace trsc::flow
