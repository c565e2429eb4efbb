// C compilers don't see which blocks of the big loop are hot, and gcc without -O inlines only what
// it must. So small functions are forced inline, as far as a budget for the file's growth allows.
#include "backends/emit/inlining.h"

namespace trsc::emit {
namespace {

constexpr std::size_t largest_hinted = 24;
constexpr std::size_t largest_forced = 48;
constexpr std::size_t most_growth_each = 800;
constexpr std::size_t most_growth = 3000;

}  // namespace

std::vector<std::string_view> inlining_marks(const flow::Program& program) {
  const std::size_t count = program.functions.size();
  std::vector<std::size_t> calls(count);
  std::vector<bool> is_in_loop(count);  // The big loop calls it directly.
  for (const flow::Function& function : program.functions) {
    flow::for_each_instruction(function, [&](const flow::Instruction& each) {
      if (each.op != flow::Op::CallLeaf) return;
      ++calls[each.value];
      if (!function.is_leaf) is_in_loop[each.value] = true;
    });
  }
  std::vector<std::string_view> marks(count);
  std::vector<std::size_t> forced_size(count);
  std::size_t budget = most_growth;
  for (std::size_t i = 0; i < count; ++i) {
    const flow::Function& function = program.functions[i];
    if (!function.is_leaf) continue;
    std::size_t size = function.blocks.size();
    flow::for_each_instruction(function, [&](const flow::Instruction& each) {
      size += 1 + (each.op == flow::Op::CallLeaf ? forced_size[each.value] : 0);
    });
    const std::size_t growth = size * calls[i];
    if (function.is_rare) {
      marks[i] = "RTRS_RARE ";
    } else if (is_in_loop[i] && size <= largest_forced &&
               growth <= std::min(budget, most_growth_each)) {
      marks[i] = "RTRS_ALWAYS_INLINE ";
      forced_size[i] = size;
      budget -= growth;
    } else if (size <= largest_hinted) {
      marks[i] = "RTRS_INLINE ";
    }
  }
  return marks;
}

}  // namespace trsc::emit
