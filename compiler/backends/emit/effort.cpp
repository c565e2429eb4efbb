#include "backends/emit/effort.h"

#include <utility>

namespace trsc::emit {
namespace {

constexpr std::size_t fully_optimized_size = 10000;

std::string for_gcc(const std::string& pragmas) {
  return "\n#ifdef TRSC_GCC_OPTIMIZES\n" + pragmas + "#endif\n";
}

}  // namespace

void Effort::spend(std::size_t size) {
  spent_ += size;
  if (spent_ > fully_optimized_size && !std::exchange(is_lowered_, true))
    out_ += for_gcc(
        "#pragma GCC push_options\n#pragma GCC optimize(\"O1\", \"no-tree-dominator-opts\", "
        "\"no-thread-jumps\")\n");
}

void Effort::finish() {
  if (is_lowered_) out_ += for_gcc("#pragma GCC pop_options\n");
}

}  // namespace trsc::emit
