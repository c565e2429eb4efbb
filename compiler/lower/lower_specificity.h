#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Under `order=specificity`, writes the more specific rules first:
///
///     f(X) = a        f(b) = c
///     f(b) = c        f(X) = a
///
/// It precedes the other passes, which keep the written order and move parts of patterns into
/// conditions.
void lower_specificity(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
