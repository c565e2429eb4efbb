#include "optimize/optimize.h"

#include <array>

#include "arm/call_graph.h"
#include "arm/expand.h"
#include "arm/split.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

struct Pass {
  const char* name;
  std::size_t (*run)(arm::Program&);
  bool needs_pieces;  // It marks whole functions, so large ones must be split before it.
};

constexpr auto passes = std::to_array<Pass>({
    {"layouts", choose_layouts, false},
    {"tables", tabulate, false},
    {"unfold", unfold_calls, false},
    {"choices", choose_before_computing, false},
    {"prune", prune_tabulated_rules, false},
    {"dead-functions", drop_dead_functions, false},
    {"numerals", compare_numerals, false},
    {"count-loops", shorten_count_loops, true},
    {"ground-terms", compute_ground_terms_once, true},
    {"recall", memoise, true},
    {"contexts", loop_modulo_cons, true},
    {"plain-functions", mark_leaf_functions, true},
    {"caches", cache_small_functions, true},
    {"fast-functions", choose_fast_functions, true},
    {"types", expect_types, true},
});

}  // namespace

std::vector<std::string> pass_names() {
  std::vector<std::string> names;
  names.reserve(passes.size());
  for (const Pass& pass : passes) names.emplace_back(pass.name);
  return names;
}

void optimize(arm::Program& program, const std::set<std::string>& disabled,
              const Observer& observe) {
  arm::expand_names(program);
  program.entry_functions = arm::call_graph(program).roots();
  for (const Pass& pass : passes) {
    if (pass.needs_pieces) arm::split_large_functions(program);
    if (!disabled.contains(pass.name)) observe(pass.name, pass.run(program));
  }
}

}  // namespace trsc::optimize
