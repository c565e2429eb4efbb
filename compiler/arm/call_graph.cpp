#include "arm/call_graph.h"

namespace trsc::arm {

CallGraph call_graph(const Program& program) {
  std::vector<std::vector<SymbolId>> callees(program.signature.symbols.size());
  std::vector<SymbolId> functions;
  for (const auto& [symbol, function] : program.functions) {
    functions.push_back(symbol);
    for_each_subterm(program.terms, function.body, [&, &own = callees[symbol]](TermId term) {
      if (program.terms.kind(term) == Kind::Apply) own.push_back(program.terms.value(term));
    });
  }
  return {std::move(callees), functions};
}

}  // namespace trsc::arm
