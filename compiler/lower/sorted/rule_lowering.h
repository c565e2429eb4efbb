#pragma once

#include "lower/sorted/expressions.h"

namespace trsc::lower::sorted {

/// Appends the plain rules that stand for one rule: one for each shape that its patterns can have.
void lower_rule(Lowering& lowering, const rules::Rule& rule, std::vector<rules::Rule>& lowered);

}  // namespace trsc::lower::sorted
