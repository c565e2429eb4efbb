// No register outlives a call in the big loop: what is live across it waits in the frame. A return
// leaves the frame's slots as they were, above the stack pointer. So a value is loaded only when it
// is next read, and one that waits through several calls is stored once.
#include "flow/frames.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace trsc::flow {
namespace {

/// The slots above the stack pointer, as the last call left them.
class Frame {
 public:
  void load(Register needed, std::vector<Instruction>& out) {
    if (only_saved_.erase(needed) > 0) out.push_back({Op::Load, needed, slot_of_.at(needed)});
  }

  void load(const std::vector<Operand>& inputs, std::vector<Instruction>& out) {
    for (const Operand input : inputs) {
      if (input.is_register()) load(input.as_register(), out);
    }
  }

  /// The register has a new value, or none that matters.
  void forget(Register changed) {
    only_saved_.erase(changed);
    if (const auto saved = slot_of_.find(changed); saved != slot_of_.end()) {
      stale_.insert(saved->second);
      slot_of_.erase(saved);
    }
  }

  /// Makes the frame hold exactly the live registers, and gives its slots.
  std::vector<Register> save(const Registers& live, std::vector<Instruction>& out) {
    for (auto saved = slot_of_.begin(); saved != slot_of_.end();) {
      const Register each = (saved++)->first;
      if (!live.contains(each)) forget(each);
    }
    for (const Register each : live) {
      if (only_saved_.insert(each).second && !slot_of_.contains(each)) {
        slot_of_[each] = take_slot();
        out.push_back({Op::Store, no_register, slot_of_[each], {Operand::in(each)}});
      }
    }
    while (size_ > 0 && stale_.erase(size_ - 1) + cleared_.erase(size_ - 1) > 0) --size_;
    // A dead term must not be kept alive by its slot.
    for (const std::uint32_t slot : stale_)
      out.push_back({Op::Store, no_register, slot, {Operand{}}});
    cleared_.merge(stale_);
    return slots();
  }

  std::vector<Register> slots() const {
    std::vector<Register> held(size_, no_register);
    for (const auto& [each, slot] : slot_of_) held[slot] = each;
    return held;
  }

 private:
  std::uint32_t take_slot() {
    std::set<std::uint32_t>& free = stale_.empty() ? cleared_ : stale_;
    return free.empty() ? size_++ : free.extract(free.begin()).value();
  }

  std::map<Register, std::uint32_t> slot_of_;
  Registers only_saved_;
  std::set<std::uint32_t> stale_, cleared_;
  std::uint32_t size_ = 0;
};

bool needs_live_registers(Op op) {
  return op == Op::Call || op == Op::LookUpMemo || op == Op::SafePoint;
}

void place_in_block(Block& block, const std::vector<Registers>& live_at_start, Frame& frame) {
  Registers live = live_before(block.exit, live_at_start);
  std::vector<Registers> live_across;
  for (std::size_t i = block.instructions.size(); i-- > 0;) {
    const Instruction& instruction = block.instructions[i];
    if (needs_live_registers(instruction.op))
      live_across.emplace_back(live).erase(instruction.result);
    step_back(instruction, live_at_start, live);
  }
  std::vector<Instruction> out;
  for (Instruction& instruction : block.instructions) {
    frame.load(instruction.inputs, out);
    if (needs_live_registers(instruction.op)) {
      if (instruction.op == Op::Call) {
        instruction.frame = frame.save(live_across.back(), out);
      } else {
        for (const Register each : live_across.back()) {
          frame.load(each, out);
          if (instruction.op == Op::SafePoint) instruction.inputs.push_back(Operand::in(each));
        }
        frame = {};
      }
      live_across.pop_back();
    }
    frame.forget(instruction.result);
    out.push_back(std::move(instruction));
  }
  block.instructions = std::move(out);
}

}  // namespace

void place_frames(Function& function, const std::vector<Registers>& live_at_start) {
  std::vector<unsigned> entrances(function.blocks.size());
  entrances[0] = 1;
  for (const Block& block : function.blocks) {
    for (const Edge& edge : block.exit.edges) ++entrances[edge.target];
  }
  // A block with one entrance takes over the frame. Any other finds everything in registers.
  std::vector<Frame> frames(function.blocks.size());
  for (std::size_t i = 0; i < function.blocks.size(); ++i) {
    Block& block = function.blocks[i];
    Frame frame = std::move(frames[i]);
    if (function.argument_types) block.frame = frame.slots();
    place_in_block(block, live_at_start, frame);
    frame.load(block.exit.inputs, block.instructions);
    for (const Edge& edge : block.exit.edges) {
      if (entrances[edge.target] == 1) continue;
      for (const Register each : live_at_start[edge.target]) {
        if (std::ranges::count(edge.defines, each) == 0) frame.load(each, block.instructions);
      }
    }
    for (const Edge& edge : block.exit.edges) {
      if (entrances[edge.target] > 1) continue;
      frames[edge.target] = frame;
      for (const Register each : edge.defines) frames[edge.target].forget(each);
    }
  }
}

}  // namespace trsc::flow
