#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns every feature that the back ends don't know into plain rules. After an error the
/// specification means nothing.
void lower(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
