#include "flow/translate.h"

#include <utility>

#include "arm/call_graph.h"
#include "arm/expand.h"
#include "arm/split.h"
#include "flow/frames.h"
#include "flow/liveness.h"
#include "flow/parts.h"
#include "flow/safe_points.h"
#include "flow/statements.h"

namespace trsc::flow {
namespace {

std::vector<bool> matched_symbols(const arm::Program& source) {
  std::vector<bool> matched(source.signature.symbols.size());
  for (const auto& [symbol, function] : source.functions) {
    arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
      for (const arm::Case& each : statement.cases) matched[each.symbol] = true;
    });
  }
  return matched;
}

void add_cache(Program& program, const std::vector<arm::Range>& arguments) {
  Function& function = program.functions.back();
  function.cached_arguments = arguments;
  function.first_cache_slot = std::max(program.cache_size, 1U);
  program.cache_size = function.first_cache_slot + (1U << arm::total_bits(arguments));
}

}  // namespace

Program translate(arm::Program source, const Sources& files) {
  arm::expand_names(source);
  arm::split_large_functions(source);

  Program program;
  Translation translation{
      source, files, program, Constants(source, program), {}, matched_symbols(source)};
  std::vector<bool> starts_group;
  const arm::CallGraph graph(source);
  for (const std::vector<SymbolId>& group : graph.groups()) {
    for (const SymbolId symbol : group) {
      const arm::Function& function = source.functions.at(symbol);
      translation.function_indices[symbol] = static_cast<std::uint32_t>(program.functions.size());
      program.functions.push_back({symbol, source.arity(symbol), 0, {}, {}, function.plain});
      program.functions.back().is_rare = arithmetic_of(source.terms, function) != no_term;
      if (!function.cached_arguments.empty()) add_cache(program, function.cached_arguments);
      if (function.table)
        program.functions.back().table = translation.constants.table(*function.table);
      starts_group.push_back(symbol == group.front());
    }
  }
  for (Function& function : program.functions) {
    translate_body(translation, source.terms, function);
    const std::vector<Registers> live_at_start = remove_dead_code(function);
    if (!function.plain) place_frames(function, live_at_start);
    settle_safe_points(function, program);
  }
  assign_parts(program, starts_group);

  program.name = std::move(source.name);
  program.signature = std::move(source.signature);
  program.layouts = std::move(source.layouts);
  return program;
}

}  // namespace trsc::flow
