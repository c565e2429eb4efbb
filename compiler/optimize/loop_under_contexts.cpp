#include <algorithm>
#include <set>

#include "arm/contexts.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using Context = arm::Function::Context;

// The loop is a second copy of the body. Light ones gain the most by it, and so go first.
constexpr std::size_t heaviest_loop = 600;
constexpr std::size_t weight_of_all_loops = 4000;

void choose_context(const arm::Program& program, arm::SymbolId symbol, arm::Function& function) {
  bool recalls = false;
  arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
    recalls = recalls || !statement.recall_keys.empty();
    if (statement.form != arm::Statement::Form::Proceed || function.context == Context::Nodes)
      return;
    const unsigned kind = arm::raised_kind(program, statement.term);
    const Context context = kind == 0 ? Context::Nodes : Context::Count;
    if (!arm::context_spine(program, symbol, statement.term, context, kind).empty()) {
      function.context = context;
      function.context_kind = kind;
    }
  });
  // A result that is recalled is the call's own, without the context round it.
  if (recalls) function.context = Context::None;
}

}  // namespace

std::size_t loop_under_contexts(arm::Program& program) {
  std::set<std::pair<std::size_t, arm::SymbolId>> by_weight;
  for (const auto& [symbol, function] : program.functions)
    by_weight.emplace(arm::weight(program.terms, function.body), symbol);
  std::size_t loops = 0;
  std::size_t room = weight_of_all_loops;
  for (const auto& [weight, symbol] : by_weight) {
    if (weight > std::min(room, heaviest_loop)) break;
    arm::Function& function = program.functions.at(symbol);
    choose_context(program, symbol, function);
    if (function.context == Context::None) continue;
    room -= weight;
    ++loops;
  }
  return loops;
}

}  // namespace trsc::optimize
