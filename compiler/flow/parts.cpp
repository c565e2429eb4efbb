#include "flow/parts.h"

#include "rtrs/program.h"

namespace trsc::flow {
namespace {

// A part ends between groups once it has the first size, and anywhere before passing the second.
constexpr std::size_t comfortable_size = 1200;
constexpr std::size_t largest_size = 3000;

std::uint32_t new_token(Program& program, const Function& function) {
  program.tokens.push_back({function.part, function.symbol});
  return static_cast<std::uint32_t>(RTRS_FIRST_TOKEN + program.tokens.size() - 1);
}

}  // namespace

void assign_parts(Program& program, const std::vector<bool>& starts_group) {
  for (Function& function : program.functions) {
    if (function.plain) function.entry_token = new_token(program, function);
  }
  std::size_t filled = 0;
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    Function& function = program.functions[i];
    if (function.plain) continue;
    const std::size_t size = size_of(function);
    if (filled == 0 || filled + size > largest_size ||
        (starts_group[i] && filled > comfortable_size)) {
      ++program.part_count;
      filled = 0;
    }
    filled += size;
    function.part = program.part_count - 1;
    for (Block& block : function.blocks) {
      for (Instruction& each : block.instructions) {
        if (each.op == Op::Call || each.op == Op::SafePoint)
          each.token = new_token(program, function);
      }
    }
    function.entry_token = function.blocks[0].instructions[0].token;
  }
}

}  // namespace trsc::flow
