#include "speculate/tidy.h"

#include <algorithm>
#include <utility>

#include "flow/liveness.h"

namespace trsc::speculate {
namespace {

using flow::Block;
using flow::BlockId;
using flow::Exit;
using flow::Instruction;
using flow::Op;

template <class Action>
void for_each_successor(Block& block, const Action& action) {
  for (Instruction& each : block.instructions) {
    if (each.bailout != flow::no_block) action(each.bailout);
  }
  // Last first, so that a reverse postorder has them as they are written.
  std::for_each(block.exit.edges.rbegin(), block.exit.edges.rend(),
                [&](flow::Edge& edge) { action(edge.target); });
}

bool is_plain_jump(const Exit& exit) {
  return exit.form == Exit::Form::Jump && exit.inputs.empty();
}

/// A loop always has a test or a poll, so empty blocks form no cycle.
void skip_empty_blocks(std::vector<Block>& blocks) {
  for (Block& block : blocks) {
    for (flow::Edge& edge : block.exit.edges) {
      while (edge.target != 0 && blocks[edge.target].instructions.empty() &&
             is_plain_jump(blocks[edge.target].exit))
        edge.target = blocks[edge.target].exit.edges[0].target;
    }
  }
}

void put_in_order(std::vector<Block>& blocks) {
  std::vector<BlockId> order;
  std::vector<bool> is_seen(blocks.size());
  const auto visit = [&](const auto& self, BlockId block) -> void {
    is_seen[block] = true;
    for_each_successor(blocks[block], [&](BlockId next) {
      if (!is_seen[next]) self(self, next);
    });
    order.push_back(block);
  };
  visit(visit, 0);
  std::ranges::reverse(order);
  std::stable_partition(order.begin(), order.end(), [&](BlockId block) {
    return blocks[block].exit.form != Exit::Form::BailOut;
  });
  std::vector<BlockId> numbers(blocks.size());
  std::vector<Block> ordered;
  for (const BlockId block : order) {
    numbers[block] = static_cast<BlockId>(ordered.size());
    ordered.push_back(std::move(blocks[block]));
  }
  for (Block& block : ordered)
    for_each_successor(block, [&](BlockId& next) { next = numbers[next]; });
  blocks = std::move(ordered);
}

/// Moves a block to the end of the only one that jumps to it.
void join_chains(std::vector<Block>& blocks) {
  std::vector<unsigned> entrances(blocks.size());
  entrances[0] = 1;
  for (Block& block : blocks) for_each_successor(block, [&](BlockId next) { ++entrances[next]; });
  for (Block& block : blocks) {
    while (is_plain_jump(block.exit) && entrances[block.exit.edges[0].target] == 1 &&
           blocks[block.exit.edges[0].target].exit.form != Exit::Form::BailOut) {
      Block next = std::exchange(blocks[block.exit.edges[0].target], {});
      std::ranges::move(next.instructions, std::back_inserter(block.instructions));
      block.exit = std::move(next.exit);
      if (block.comment.empty()) block.comment = std::move(next.comment);
    }
  }
}

/// What has been checked on every way to a place.
struct Checked {
  bool heap = true;       // Since the last call or loop head.
  bool stack = true;      // Since the last loop head.
  bool interrupt = true;  // Since the last loop head. Each of the other two checks sees one.
};

void settle_checks(Block& block, Checked& checked) {
  std::vector<Instruction> kept;
  for (Instruction& each : block.instructions) {
    if ((each.op == Op::CheckStack && checked.stack) || (each.op == Op::Poll && checked.interrupt))
      continue;
    if (flow::may_allocate(each.op) && each.bailout != flow::no_block) {
      if (!checked.heap) kept.push_back({.op = Op::CheckHeap, .bailout = each.bailout});
      each.bailout = flow::no_block;
      checked.heap = checked.interrupt = true;
    }
    if (each.op == Op::CheckStack) checked.stack = checked.interrupt = true;
    if (each.op == Op::CallFast) checked.heap = false;
    kept.push_back(std::move(each));
  }
  block.instructions = std::move(kept);
}

void settle_checks(std::vector<Block>& blocks) {
  std::vector<Checked> at_start(blocks.size());
  at_start[0] = {false, false, false};
  for (BlockId i = 0; i < blocks.size(); ++i) {
    for (const flow::Edge& edge : blocks[i].exit.edges) {
      if (edge.target <= i) at_start[edge.target] = {false, false, false};
    }
  }
  for (BlockId i = 0; i < blocks.size(); ++i) {
    Checked checked = at_start[i];
    settle_checks(blocks[i], checked);
    for (const flow::Edge& edge : blocks[i].exit.edges) {
      Checked& next = at_start[edge.target];
      next = {next.heap && checked.heap, next.stack && checked.stack,
              next.interrupt && checked.interrupt};
    }
  }
}

void renumber_registers(flow::Function& function) {
  std::vector<flow::Register> numbers(function.register_count, flow::no_register);
  function.register_count = function.arity;
  const auto renumber = [&](flow::Register& each) {
    if (each == flow::no_register || each < function.arity) return;
    if (numbers[each] == flow::no_register) numbers[each] = function.register_count++;
    each = numbers[each];
  };
  const auto renumber_all = [&](std::vector<flow::Operand>& inputs) {
    for (flow::Operand& input : inputs) {
      if (!input.is_register()) continue;
      flow::Register each = input.as_register();
      renumber(each);
      input = flow::Operand::in(each);
    }
  };
  for (Block& block : function.blocks) {
    for (Instruction& each : block.instructions) {
      renumber_all(each.inputs);
      renumber(each.result);
    }
    renumber_all(block.exit.inputs);
    for (flow::Edge& edge : block.exit.edges) std::ranges::for_each(edge.defines, renumber);
  }
}

}  // namespace

void tidy(flow::FastFunction& function) {
  put_in_order(function.blocks);
  flow::remove_dead_code(function);
  settle_checks(function.blocks);
  flow::remove_dead_code(function);
  tidy_blocks(function);
}

void tidy_blocks(flow::FastFunction& function) {
  skip_empty_blocks(function.blocks);
  put_in_order(function.blocks);
  join_chains(function.blocks);
  put_in_order(function.blocks);
  renumber_registers(function);
}

}  // namespace trsc::speculate
