#pragma once

#include <vector>

#include "readers/mcrl2/checker.h"
#include "readers/mcrl2/rule_maker.h"

namespace trsc::readers::mcrl2 {

/// The equation's rule, and then one for each `lambda` and `whr` in it. If `==` has no equations of
/// the user's, a condition `a == b` compares normal forms directly. Throws Abandon after an error.
std::vector<rules::Rule> translate(const TypedEquation& equation, RuleMaker& maker,
                                   bool equality_is_structural);

}  // namespace trsc::readers::mcrl2
