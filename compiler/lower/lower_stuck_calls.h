#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Whether a stuck call of this function is an error.
bool is_total(const rules::Specification& specification, rules::SymbolId function);

/// Gives each total function a last rule that ends the run:
///
///     [default] f(X) = halt(<f(X)>)
///     halt(Call) = R  if  C := $stuck_call(Call), R := halt(C), R != C
///
/// where <...> is built without rewriting. The primitive only asks for an interrupt. That makes
/// fast code bail out, so the fault is raised where the control stack shows all waiting callers.
/// The pass runs again for the functions that lower_branches adds.
void lower_stuck_calls(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
