#pragma once

#include "readers/syntax/tree.h"
#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::readers::resolve {

/// Resolves names, checks arities, bindings and sorts, and reports every fault. After an error
/// the result means nothing.
rules::Specification to_specification(const syntax::Tree& tree, const Sources& sources,
                                      Diagnostics& diagnostics);

}  // namespace trsc::readers::resolve
