#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns transitions, commands and model checkers into ordinary rules and tables, for the tasks of
/// runtime/transitions/; its table.h has the protocol. With `+` associative and commutative:
///
///     a + X:Elt ~> b       try(a + X + Rest, C) = 1  if  _ := step_allowed(C, 0),
///                                                        _ := step_found(C, 0, b + Rest)
///
/// `step_found` fails while more successors are wanted, so matching goes on through all its ways.
/// It comes before lower_subsorts, which knows nothing of transitions.
void lower_transitions(rules::Specification& specification, Diagnostics& diagnostics);

/// After the last pass: tells those tasks which symbols stand for which.
void list_stand_ins(rules::Signature& signature);

}  // namespace trsc::lower
