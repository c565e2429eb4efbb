#include "flow/translate.h"

#include <utility>

#include "arm/call_graph.h"
#include "arm/expand.h"
#include "arm/split.h"
#include "flow/frames.h"
#include "flow/liveness.h"
#include "flow/parts.h"
#include "flow/results.h"
#include "flow/safe_points.h"
#include "flow/statements.h"

namespace trsc::flow {
namespace {

void add_cache(Program& program, const std::vector<arm::Range>& arguments) {
  Function& function = program.functions.back();
  function.cached_arguments = arguments;
  function.first_cache_slot = std::max(program.cache_size, 1U);
  program.cache_size = function.first_cache_slot + (1U << arm::total_bits(arguments));
}

bool only_moves_words(const Function& function, const arm::Layouts& layouts) {
  bool does_more = false;
  for_each_instruction(function, [&](const Instruction& each) {
    does_more = does_more || each.op == Op::Primitive || each.op == Op::Slice ||
                each.op == Op::Join || (each.op == Op::Build && layouts.kind_of(each.value) == 0);
  });
  return !does_more;
}

/// Adds all but the blocks. A function's loop comes just before it.
void declare(Translation& translation, Function function) {
  Program& program = translation.target;
  const arm::Function& source = translation.source.functions.at(function.symbol);
  function.arity = translation.source.arity(function.symbol);
  function.is_leaf = source.is_leaf;
  const auto& expected = translation.source.expectations.arguments;
  if (expected.contains(function.symbol)) function.argument_types = expected.at(function.symbol);
  if (source.modulo_cons != arm::Function::ModuloCons::None) {
    Function& loop = program.functions.emplace_back(function);
    loop.is_loop = true;
    loop.arity += Results::loop_state_size(translation.source, function.symbol);
    if (loop.argument_types) loop.argument_types->resize(loop.arity);
  }
  function.is_rare = arithmetic_of(translation.source.terms, source) != no_term;
  const bool is_built_in =
      source.is_leaf && arm::built_in_operation(translation.source.terms, source) != no_term;
  function.is_replaceable = translation.source.is_hook(function.symbol) ||
                            (translation.source.is_patchable && !is_built_in);
  if (source.table) function.table = translation.constants.table(*source.table);
  translation.function_indices[function.symbol] =
      static_cast<std::uint32_t>(program.functions.size());
  program.functions.push_back(std::move(function));
  if (!source.cached_arguments.empty()) add_cache(program, source.cached_arguments);
}

}  // namespace

Program translate(arm::Program source, const Sources& files) {
  arm::expand_names(source);
  arm::split_large_functions(source);

  Program program;
  Translation translation{
      source, files, program, Constants(source, program), {}, arm::matched_symbols(source)};
  const CallGraph graph = arm::call_graph(source);
  Function shared;  // What the functions of a component have in common.
  for (const std::vector<SymbolId>& component : graph.components()) {
    shared.memo_account.reset();
    if (std::ranges::any_of(
            component, [&](SymbolId each) { return arm::is_memoised(source.functions.at(each)); }))
      shared.memo_account = program.memo_account_count++;
    for (const SymbolId symbol : component) {
      shared.symbol = symbol;
      declare(translation, shared);
    }
    ++shared.component;
  }
  for (Function& function : program.functions) {
    translate_body(translation, source.terms, function);
    const std::vector<Registers> live_at_start = remove_dead_code(function);
    for (BlockId i = 0; function.argument_types && i < function.blocks.size(); ++i)
      function.blocks[i].live.assign(live_at_start[i].begin(), live_at_start[i].end());
    if (!function.is_leaf) place_frames(function, live_at_start);
    settle_safe_points(function, program);
    function.only_moves_words = only_moves_words(function, source.layouts);
  }
  assign_parts(program);

  program.name = std::move(source.name);
  program.signature = std::move(source.signature);
  program.layouts = std::move(source.layouts);
  program.expectations = std::move(source.expectations);
  return program;
}

}  // namespace trsc::flow
