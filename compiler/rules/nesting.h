#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::rules {

/// Reports each rule that nests deeper than `max_nesting` allows.
void check_nesting(const Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::rules
