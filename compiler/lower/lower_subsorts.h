#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns order-sorted rules modulo axioms into plain ones. docs/subsorts.md gives the design.
///
/// lower/sorts/ makes each normal form show its sorts by its top symbol, so that a sorted variable
/// becomes a test. lower/theories/ builds on that, and matches and builds terms modulo
/// associativity and identities. With `;'` as the variant of `;` for well-sorted lists:
///
///     head(E:Elt ; L:List) = E         head(;'([E, Run+])) = E  if  is Elt(E) = yes
///                                      head(E) = E              if  is Elt(E) = yes
///
/// Afterwards no symbol has axioms, and no rule depends on the sorts of its variables.
void lower_subsorts(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
