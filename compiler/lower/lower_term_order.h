#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Tells the runtime how terms are ordered, if some rule compares them or sorts them. It leaves
/// the rules alone, and writes the ranks in the table of runtime/multisets/table.h. It comes after
/// the passes that make stand-ins, since a variant must take its source's place in the order.
void lower_term_order(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
