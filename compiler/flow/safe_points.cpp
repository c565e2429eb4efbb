// Between two safe points the big loop allocates and pushes without asking for room. This finds the
// returns that must be safe points too, and how much slack the runtime must leave past its limits.
#include "flow/safe_points.h"

#include <algorithm>
#include <utility>

#include "rtrs/program.h"

namespace trsc::flow {
namespace {

// A leaf function can't collect, so its loops only look for an interrupt.
void turn_into_polls(Function& function) {
  std::vector<bool> is_loop(function.blocks.size());
  for (BlockId i = 0; i < function.blocks.size(); ++i) {
    for (const Edge& edge : function.blocks[i].exit.edges) {
      if (edge.target <= i) is_loop[edge.target] = true;
    }
  }
  for (BlockId i = 0; i < function.blocks.size(); ++i) {
    std::vector<Instruction>& instructions = function.blocks[i].instructions;
    std::erase_if(instructions, [](const Instruction& each) { return each.op == Op::SafePoint; });
    if (is_loop[i]) instructions.insert(instructions.begin(), {Op::Poll});
  }
}

void check_heap_on_resumption(Function& function) {
  std::vector<bool> allocates_unchecked(function.blocks.size());
  for (std::size_t i = function.blocks.size(); i-- > 0;) {
    Block& block = function.blocks[i];
    bool allocates = std::ranges::any_of(
        block.exit.edges, [&](const Edge& edge) { return allocates_unchecked[edge.target]; });
    for (auto each = block.instructions.rbegin(); each != block.instructions.rend(); ++each) {
      if (each->op == Op::Call) each->checks_heap = allocates;
      if (each->op == Op::Call || each->op == Op::SafePoint) allocates = false;
      allocates = allocates || may_allocate(each->op);
    }
    allocates_unchecked[i] = allocates;
  }
}

// The entry's safe point holds all arguments, so that its return address also serves callers. A
// loop clears those that it never reads, or the collector would find there what an earlier call has
// left.
void hold_all_arguments(Function& function) {
  std::vector<Operand>& saved = function.blocks[0].instructions[0].inputs;
  const std::vector<Operand> live = std::exchange(saved, {});
  for (Register i = 0; i < function.arity; ++i) {
    saved.push_back(Operand::in(i));
    if (std::ranges::count(live, saved.back()) > 0) continue;
    for (Block& block : function.blocks) {
      if (block.exit.form != Exit::Form::Jump || block.exit.edges[0].target != 0 ||
          std::ranges::count(block.exit.edges[0].defines, i) > 0)
        continue;
      block.exit.edges[0].defines.push_back(i);
      block.exit.inputs.emplace_back();
    }
  }
}

}  // namespace

void settle_safe_points(Function& function, Program& program) {
  if (function.is_leaf) {
    turn_into_polls(function);
    return;
  }
  check_heap_on_resumption(function);
  hold_all_arguments(function);

  std::size_t built = 0;
  std::size_t pushed = 0;
  bool pushes = false;
  for (const Block& block : function.blocks) {
    pushed = std::max(pushed, block.exit.inputs.size());
    for (const Instruction& each : block.instructions) {
      if (each.op == Op::Build) built += 1 + each.inputs.size();
      if (each.op == Op::Call || each.op == Op::SafePoint) {
        pushed = std::max(pushed, each.frame.size() + each.inputs.size());
      }
      pushes = pushes || each.op == Op::Call || each.op == Op::LookUpMemo;
    }
  }
  function.blocks[0].instructions[0].value = pushes ? 1 : 0;
  if (function.hole) function.hole->is_unchecked = !pushes;
  program.nursery_slack = std::max(program.nursery_slack, static_cast<unsigned>(built));
  // Twice, since a callee that checks no room may be entered with a full frame pushed.
  program.stack_slack =
      std::max(program.stack_slack, 2 * static_cast<unsigned>(pushed + 2 + RTRS_MEMO_FRAME));
}

}  // namespace trsc::flow
