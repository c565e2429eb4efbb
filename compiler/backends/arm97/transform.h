#pragma once

#include <optional>

#include "backends/arm97/system.h"
#include "support/diagnostics.h"

namespace trsc::arm97 {

/// The stratified, simply complete, minimal system that rewrites as the specification does by
/// specificity, or nothing after an error. Sets the specification's order.
std::optional<System> transform(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::arm97
