#include "emit/effort.h"

namespace trsc::emit {
namespace {

constexpr std::size_t fully_optimized_size = 10000;

std::string for_gcc(const std::string& pragmas) {
  return "\n#ifdef TRSC_GCC_OPTIMIZES\n" + pragmas + "#endif\n";
}

}  // namespace

void Effort::spend(std::size_t size) {
  if (spent_ <= fully_optimized_size && spent_ + size > fully_optimized_size)
    out_ += for_gcc(
        "#pragma GCC push_options\n#pragma GCC optimize(\"O1\", \"no-tree-dominator-opts\", "
        "\"no-thread-jumps\")\n");
  spent_ += size;
}

void Effort::finish() {
  if (spent_ > fully_optimized_size) out_ += for_gcc("#pragma GCC pop_options\n");
}

}  // namespace trsc::emit
