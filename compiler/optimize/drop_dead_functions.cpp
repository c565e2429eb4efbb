// Lowering writes helpers ahead of need, and other passes take away their last calls.
#include <algorithm>

#include "arm/call_graph.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

/// Eval terms may have any depth.
void add_callees_of_evals(const arm::Program& program, std::vector<arm::SymbolId>& callees) {
  const arm::Terms& terms = program.terms;
  std::vector<bool> is_seen(terms.size());
  for (std::vector<TermId> pending = program.evals; !pending.empty();) {
    const TermId term = pending.back();
    pending.pop_back();
    if (is_seen[term] || terms.is_value(term)) continue;
    is_seen[term] = true;
    if (terms.kind(term) == arm::Kind::Apply) callees.push_back(terms.value(term));
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) pending.push_back(terms.child(term, i));
  }
}

}  // namespace

std::size_t drop_dead_functions(arm::Program& program) {
  const rules::Signature& signature = program.signature;
  // Plug-ins and the debugging tools may call any function.
  if (!signature.base_digest.empty() || signature.observed.conditions) return 0;
  std::vector<arm::SymbolId> entries;
  for (const auto& [id, function] : program.functions) {
    const rules::Symbol& symbol = signature.symbols[id];
    if (symbol.may_be_input() || symbol.is_in_tables || symbol.role != RTRS_ROLE_NONE ||
        id == signature.input_function)
      entries.push_back(id);
  }
  add_callees_of_evals(program, entries);
  const std::vector<bool> is_live = arm::call_graph(program).reached_from(entries);
  std::erase_if(program.entry_functions, [&](arm::SymbolId id) { return !is_live[id]; });
  return std::erase_if(program.functions, [&](const auto& each) { return !is_live[each.first]; });
}

}  // namespace trsc::optimize
