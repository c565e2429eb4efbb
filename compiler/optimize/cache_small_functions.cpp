// A function on a few packed words, such as the product of two octets, has too many arguments for a
// table in the C file. Its table starts empty in each engine, and fills as results are computed.
#include <algorithm>
#include <optional>

#include "arm/call_graph.h"
#include "optimize/classes.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

constexpr unsigned widest_cache = 17;
constexpr unsigned most_cached_arguments = 4;  // With more, packing them costs what a cache saves.
constexpr std::size_t most_entries = std::size_t{1} << 20;
constexpr unsigned widest_entry = 24;
// In the units of arm::weight.
constexpr std::size_t cost_of_look = 2;
constexpr std::size_t least_cost_cached = 40;

std::vector<arm::Range> argument_ranges(const arm::Program& program, const Classes& classes,
                                        arm::SymbolId symbol) {
  const auto result = classes.range(classes.result(symbol), program.layouts);
  if (!result || result->bits == 0 || result->bits > widest_entry ||
      program.arity(symbol) > most_cached_arguments)
    return {};
  std::vector<arm::Range> ranges;
  for (unsigned i = 0; i < program.arity(symbol); ++i) {
    const auto range = classes.range(classes.argument(symbol, i), program.layouts);
    if (!range || range->bits == 0) return {};
    ranges.push_back(*range);
  }
  return ranges;
}

}  // namespace

std::size_t cache_small_functions(arm::Program& program) {
  const CallGraph graph = arm::call_graph(program);
  const Classes classes(program);
  std::vector<std::size_t> costs(program.signature.symbols.size());
  std::vector<bool> has_effects(costs.size());
  std::size_t entries = 0;
  std::size_t caches = 0;
  for (const std::vector<arm::SymbolId>& component : graph.components()) {
    const arm::SymbolId symbol = component.front();
    arm::Function& function = program.functions.at(symbol);
    if (!function.is_leaf) continue;
    std::size_t cost = arm::weight(program.terms, function.body);
    arm::for_each_subterm(program.terms, function.body, [&](TermId term) {
      const arm::Kind kind = program.terms.kind(term);
      if (kind == arm::Kind::Primitive) has_effects[symbol] = true;
      if (kind != arm::Kind::Apply) return;
      cost += costs[program.terms.value(term)];
      if (has_effects[program.terms.value(term)]) has_effects[symbol] = true;
    });
    costs[symbol] = function.table ? cost_of_look : std::min(cost, least_cost_cached);
    if (costs[symbol] < least_cost_cached || has_effects[symbol] || graph.is_recursive(symbol))
      continue;
    const std::vector<arm::Range> ranges = argument_ranges(program, classes, symbol);
    const unsigned bits = arm::total_bits(ranges);
    if (bits == 0 || bits > widest_cache || entries + (std::size_t{1} << bits) > most_entries)
      continue;
    entries += std::size_t{1} << bits;
    function.cached_arguments = ranges;
    costs[symbol] = cost_of_look;
    ++caches;
  }
  return caches;
}

}  // namespace trsc::optimize
