#pragma once

#include "lower/sorted/expressions.h"

namespace trsc::lower::sorted {

/// The plain rules that stand for these: one for each shape that a rule's patterns can have, in its
/// function and in each of that function's entries.
std::vector<rules::Rule> lower_rules(Lowering& lowering, const std::vector<rules::Rule>& rules);

}  // namespace trsc::lower::sorted
