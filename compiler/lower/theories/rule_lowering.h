#pragma once

#include "lower/theories/expressions.h"

namespace trsc::lower::theories {

/// The plain rules that stand for these: one for each shape that a rule's patterns can have, in its
/// function and in each of that function's entries.
std::vector<rules::Rule> lower_rules(Lowering& lowering, const std::vector<rules::Rule>& rules);

}  // namespace trsc::lower::theories
