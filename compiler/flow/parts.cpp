#include "flow/parts.h"

#include <cassert>

#include "rtrs/program.h"

namespace trsc::flow {
namespace {

// A part ends between components once it has the first size, and anywhere before passing the
// second.
constexpr std::size_t comfortable_size = 1200;
constexpr std::size_t largest_size = 3000;

}  // namespace

std::uint32_t Program::new_return_address(const Function& owner) {
  returns.push_back({owner.part, owner.symbol});
  return static_cast<std::uint32_t>(RTRS_FIRST_RETURN + returns.size() - 1);
}

void assign_parts(Program& program) {
  for (Function& function : program.functions) {
    if (function.is_leaf) function.entry_address = program.new_return_address(function);
  }
  std::size_t filled = 0;
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    Function& function = program.functions[i];
    if (function.is_leaf) continue;
    const std::size_t size = size_of(function);
    const bool starts_component =
        i == 0 || program.functions[i - 1].component != function.component;
    if (filled == 0 || filled + size > largest_size ||
        (starts_component && filled > comfortable_size)) {
      ++program.part_count;
      filled = 0;
    }
    filled += size;
    function.part = program.part_count - 1;
    for (Block& block : function.blocks) {
      for (Instruction& each : block.instructions) {
        if (each.op == Op::Call || each.op == Op::SafePoint)
          each.return_address = program.new_return_address(function);
      }
    }
    // A call from outside enters as if it came back from a collection.
    assert(function.blocks[0].instructions[0].op == Op::SafePoint);
    function.entry_address = function.blocks[0].instructions[0].return_address;
  }
}

}  // namespace trsc::flow
