#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Turns functions as values into first-order rules: a symbol for each number of arguments that
/// a function can have, and for applied variables a function that adds arguments to those.
void lower_functions(rules::Specification& specification, Diagnostics& diagnostics);

/// Whether the symbol stands for `F(X, ...)`, with F as its first argument.
bool is_application(const rules::Symbol& symbol);

}  // namespace trsc::lower
