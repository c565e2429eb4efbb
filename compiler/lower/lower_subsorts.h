#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns order-sorted rules into plain ones: variables that match by sort, overloading, and what
/// rules/signature.h describes. docs/subsorts.md gives the design.
void lower_subsorts(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
