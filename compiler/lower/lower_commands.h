#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Leaves what runtime/main/ needs to check `A = B` and to apply the default function. The first
/// becomes one eval term, under a constructor whose name holds its place:
///
///     eval f(a) = b        eval |(expect) spec.trs:3:6|(f(a), b)
void lower_commands(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
