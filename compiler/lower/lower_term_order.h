#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Tells the runtime how terms are ordered, if some rule compares them or sorts them. It leaves
/// the rules alone, and writes the ranks in the table of runtime/multisets/table.h:
///
///     b has rank 2, a has rank 1,        v v v v   the four classes of values have rank 0
///     and a' is a variant of a           r2 r1 s1  a' takes the place of symbol 1
///
/// It comes after the passes that make such stand-ins.
void lower_term_order(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
