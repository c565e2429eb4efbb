#include "flow/liveness.h"

#include <algorithm>
#include <utility>

namespace trsc::flow {
namespace {

void use(Operand operand, Registers& live) {
  if (operand.is_register()) live.insert(operand.as_register());
}

void add_all(Registers& live, Registers more) {
  if (live.size() < more.size()) live.swap(more);
  if (std::ranges::includes(live, more)) return;
  live.insert(boost::container::ordered_unique_range, more.begin(), more.end());
}

bool is_dead(const Instruction& instruction, const Registers& live_after) {
  // A fast call stays, since the fields of an unboxed result depend on it unseen.
  return instruction.op != Op::CallFast && instruction.result != no_register &&
         !live_after.contains(instruction.result);
}

void remove_dead_definitions(Exit& exit, const std::vector<Registers>& live_at_start) {
  for (Edge& edge : exit.edges) {
    for (std::size_t i = edge.defines.size(); i-- > 0;) {
      const bool is_live = live_at_start[edge.target].contains(edge.defines[i]);
      if (exit.form == Exit::Form::Select) {
        if (!is_live) edge.defines[i] = no_register;
      } else if (!is_live || exit.inputs[i] == Operand::in(edge.defines[i])) {
        edge.defines.erase(edge.defines.begin() + static_cast<std::ptrdiff_t>(i));
        exit.inputs.erase(exit.inputs.begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
  }
}

}  // namespace

Registers live_before(const Exit& exit, const std::vector<Registers>& live_at_start) {
  Registers live;
  for (const Edge& edge : exit.edges) {
    Registers needed = live_at_start[edge.target];
    for (const Register each : edge.defines) needed.erase(each);
    add_all(live, std::move(needed));
  }
  // A loop keeps what a call would, used or not, so that a runaway grows and ends at the cap.
  const bool uses_all = exit.form != Exit::Form::Jump || exit.value != 0;
  for (std::size_t i = 0; i < exit.inputs.size(); ++i) {
    if (uses_all || live_at_start[exit.edges[0].target].contains(exit.edges[0].defines[i])) {
      use(exit.inputs[i], live);
    }
  }
  return live;
}

void step_back(const Instruction& instruction, const std::vector<Registers>& live_at_start,
               Registers& live) {
  // A Resume names the registers that a bailout brings, and reads none.
  if (is_dead(instruction, live) || instruction.op == Op::Resume) return;
  if (instruction.bailout != no_block) add_all(live, live_at_start[instruction.bailout]);
  live.erase(instruction.result);
  for (const Operand input : instruction.inputs) use(input, live);
}

std::vector<Registers> find_live_registers(const Function& function) {
  std::vector<Registers> live_at_start(function.blocks.size());
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t i = function.blocks.size(); i-- > 0;) {
      const Block& block = function.blocks[i];
      Registers live = live_before(block.exit, live_at_start);
      std::for_each(
          block.instructions.rbegin(), block.instructions.rend(),
          [&](const Instruction& instruction) { step_back(instruction, live_at_start, live); });
      changed = changed || live.size() != live_at_start[i].size();
      live_at_start[i] = std::move(live);
    }
  }
  return live_at_start;
}

std::vector<Registers> remove_dead_code(Function& function) {
  std::vector<Registers> live_at_start = find_live_registers(function);
  for (Block& block : function.blocks) {
    remove_dead_definitions(block.exit, live_at_start);
    Registers live = live_before(block.exit, live_at_start);
    std::vector<Instruction> kept;
    for (; !block.instructions.empty(); block.instructions.pop_back()) {
      if (is_dead(block.instructions.back(), live)) continue;
      step_back(block.instructions.back(), live_at_start, live);
      kept.push_back(std::move(block.instructions.back()));
    }
    block.instructions.assign(std::move_iterator(kept.rbegin()), std::move_iterator(kept.rend()));
  }
  return live_at_start;
}

}  // namespace trsc::flow
