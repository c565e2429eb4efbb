#include "lower/lower_commands.h"

#include <utility>

#include "text/tables.h"

namespace trsc::lower {

void lower_commands(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  rules::Signature& signature = specification.signature;
  for (const rules::Expectation& each : std::exchange(specification.expectations, {})) {
    TermId& eval = specification.evals[each.eval];
    const rules::SymbolId pair = signature.add_hidden(RTRS_EXPECTATION_PREFIX + each.place, 2);
    eval = specification.terms.apply(pair, {eval, each.expected});
  }
  if (!specification.applied.empty())
    signature.tables[RTRS_APPLY_TABLE] = {std::exchange(specification.applied, {})};
}

}  // namespace trsc::lower
