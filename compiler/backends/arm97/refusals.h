#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::arm97 {

/// Reports each rule and feature that is outside unconditional, left-linear, innermost rewriting.
void refuse_unsupported(const rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::arm97
