#include "flow/builder.h"

#include <algorithm>
#include <utility>

namespace trsc::flow {

Register Builder::new_register() {
  function_.register_count = std::max(function_.register_count, next_register_ + 1);
  return next_register_++;
}

BlockId Builder::new_block() {
  function_.blocks.emplace_back();
  return static_cast<BlockId>(function_.blocks.size() - 1);
}

void Builder::start(BlockId block) {
  current_ = block;
  order_.push_back(block);
}

void Builder::assign(Register result, Op op, std::uint32_t value, std::vector<Operand> inputs) {
  function_.blocks[current_].instructions.push_back({op, result, value, std::move(inputs)});
}

void Builder::perform(Op op, std::uint32_t value, std::vector<Operand> inputs) {
  assign(no_register, op, value, std::move(inputs));
}

Operand Builder::compute(Op op, std::uint32_t value, std::vector<Operand> inputs) {
  const Register result = new_register();
  assign(result, op, value, std::move(inputs));
  return Operand::in(result);
}

Operand Builder::add(Operand a, Operand b) {
  if (a == Operand::small(0)) return b;
  if (b == Operand::small(0)) return a;
  if (!a.is_register() && !b.is_register()) return Operand::small(a.value + b.value);
  return compute(Op::Add, 0, {a, b});
}

Operand Builder::subtract(Operand a, Operand b) {
  return b == Operand::small(0) ? a : compute(Op::Subtract, 0, {a, b});
}

void Builder::leave(Exit exit) { function_.blocks[current_].exit = std::move(exit); }

void Builder::jump(BlockId target, std::vector<Register> defines, std::vector<Operand> inputs) {
  leave({Exit::Form::Jump, 0, std::move(inputs), {{target, 0, std::move(defines)}}});
}

void Builder::require(Exit::Form test, std::vector<Operand> inputs, bool expected,
                      BlockId otherwise) {
  const BlockId next = new_block();
  leave(
      {test, 0, std::move(inputs), {{expected ? next : otherwise}, {expected ? otherwise : next}}});
  start(next);
}

void Builder::require_zero(Operand word, bool expected, bool is_rare, BlockId otherwise) {
  const BlockId tested = current_;
  require(Exit::Form::IfSame, {word, Operand{}}, expected, otherwise);
  function_.blocks[tested].exit.value = is_rare ? 1 : 0;
}

void Builder::finish() {
  std::vector<bool> reached(function_.blocks.size());
  std::vector<BlockId> numbers(function_.blocks.size());
  std::vector<Block> kept;
  reached[order_.front()] = true;
  for (const BlockId block : order_) {
    if (!reached[block]) continue;
    for (const Edge& edge : function_.blocks[block].exit.edges) reached[edge.target] = true;
    numbers[block] = static_cast<BlockId>(kept.size());
    kept.push_back(std::move(function_.blocks[block]));
  }
  for (Block& block : kept) {
    for (Edge& edge : block.exit.edges) edge.target = numbers[edge.target];
  }
  function_.blocks = std::move(kept);
}

}  // namespace trsc::flow
