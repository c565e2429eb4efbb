#include "arm/contexts.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using Context = arm::Function::Context;

// The loop is a second copy of the body.
constexpr std::size_t heaviest_loop = 600;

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
  std::size_t loops = 0;
  for (auto& [symbol, function] : program.functions) {
    if (arm::weight(program.terms, function.body) <= heaviest_loop)
      choose_context(program, symbol, function);
    if (function.context != Context::None) ++loops;
  }
  return loops;
}

}  // namespace trsc::optimize
