#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns functions as values into first-order rules: a symbol for each number of arguments that
/// a function can have, and for applied variables a function that adds arguments to those.
void lower_functions(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
