// Only marks the functions; flow/results.cpp writes the loops. A function has one form of loop, and
// that under nodes wins, since a count takes no memory anyway.
#include <algorithm>
#include <set>

#include "arm/modulo_cons.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using ModuloCons = arm::Function::ModuloCons;

// The loop is a second copy of the body. Light ones gain the most by it, and so go first.
constexpr std::size_t heaviest_loop = 600;
constexpr std::size_t weight_of_all_loops = 4000;

void choose_loop(const arm::Program& program, arm::SymbolId symbol, arm::Function& function) {
  // A result that is memoised is the call's own, without the constructors round it.
  if (arm::is_memoised(function)) return;
  arm::for_each_statement(function.body, [&](const arm::Statement& statement) {
    if (statement.form != arm::Statement::Form::Proceed ||
        function.modulo_cons == ModuloCons::Nodes)
      return;
    const unsigned kind = arm::raised_kind(program, statement.term);
    const ModuloCons modulo_cons = kind == 0 ? ModuloCons::Nodes : ModuloCons::Count;
    if (!arm::modulo_cons_spine(program, symbol, statement.term, modulo_cons, kind).empty()) {
      function.modulo_cons = modulo_cons;
      function.count_kind = kind;
    }
  });
}

}  // namespace

std::size_t loop_modulo_cons(arm::Program& program) {
  std::set<std::pair<std::size_t, arm::SymbolId>> by_weight;
  for (const auto& [symbol, function] : program.functions)
    by_weight.emplace(arm::weight(program.terms, function.body), symbol);
  std::size_t loops = 0;
  std::size_t room = weight_of_all_loops;
  for (const auto& [weight, symbol] : by_weight) {
    if (weight > std::min(room, heaviest_loop)) break;
    arm::Function& function = program.functions.at(symbol);
    choose_loop(program, symbol, function);
    if (function.modulo_cons == ModuloCons::None) continue;
    room -= weight;
    ++loops;
  }
  return loops;
}

}  // namespace trsc::optimize
