#pragma once

#include "lower/lazy/output.h"

namespace trsc::lower::lazy {

/// The plain rule for `head`, a variant of the rule's function.
Rule lower_rule(Output& output, const Rule& rule, SymbolId head, const Delayed& delayed);

}  // namespace trsc::lower::lazy
