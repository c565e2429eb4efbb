#include "readers/obj/instance/symbol_order.h"

#include <algorithm>

namespace trsc::readers::obj {
namespace {

constexpr std::uint32_t band = 1U << 20;

constexpr std::uint32_t first_rank(std::size_t arity) {
  return static_cast<std::uint32_t>(std::min<std::size_t>(arity, 255)) * 16 * band;
}

}  // namespace

std::uint32_t value_rank(Values values) {
  if (values == Values::Zero) return band;
  if (values == Values::String || values == Values::Character) return 3 * band;
  if (values == Values::Quoted) return 5 * band;
  if (values == Values::Float) return 7 * band;
  if (values == Values::Positive) return first_rank(1) + band;
  if (values == Values::Negative) return first_rank(1) + 3 * band;
  return 0;
}

std::uint32_t variable_rank() { return 14 * band; }

std::vector<std::uint32_t> family_ranks(const Scope& scope) {
  std::vector<std::uint32_t> ranks(scope.families().size());
  std::map<std::uint32_t, std::uint32_t> last_given;  // By the first rank of an arity.
  for (const Module* module : scope.modules()) {
    for (const auto& entry : module->value_sorts) {
      const std::uint32_t rank = value_rank(entry.first);
      if (rank == 0) continue;
      std::uint32_t& last = last_given[rank - rank % first_rank(1)];
      last = std::max(last, rank + band);
    }
    for (const OperatorId id : module->operators) {
      const Family& family = scope.family(id);
      std::uint32_t& rank = ranks[scope.family_number(id)];
      if (rank != 0) continue;
      const std::uint32_t first = first_rank(family.arity());
      std::uint32_t& last = last_given[first];
      rank = last = std::max(last, first) + 1;
      // Maude makes a polymorph's symbols when it meets them, so after all others.
      if (family.is_polymorphic()) rank = first + 15 * band + rank % band;
    }
  }
  return ranks;
}

}  // namespace trsc::readers::obj
