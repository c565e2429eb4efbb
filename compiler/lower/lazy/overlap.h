#pragma once

#include "rules/specification.h"

namespace trsc::lower::lazy {

/// Whether one call can match both left-hand sides. In doubt, it can.
bool may_overlap(const rules::Terms& terms, TermId first, TermId second);

}  // namespace trsc::lower::lazy
