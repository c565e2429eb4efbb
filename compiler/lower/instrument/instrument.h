#pragma once

#include "lower/lower.h"
#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::instrument {

/// As lower::lower, but the lowered rules tell runtime/probes/ which of the user's rules they
/// apply, and to what. A probe is a last condition, so a tail call stays one.
void lower_with_probes(rules::Specification& specification, const Sources& sources,
                       Diagnostics& diagnostics, const lower::Observer& observe = {});

}  // namespace trsc::instrument
