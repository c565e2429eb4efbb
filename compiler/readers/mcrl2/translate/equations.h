#pragma once

#include <vector>

#include "readers/mcrl2/sorts/checker.h"
#include "readers/mcrl2/translate/rule_maker.h"

namespace trsc::readers::mcrl2 {

/// The equation's rule, and then one for each binder in it. Throws Abandon after an error.
std::vector<rules::Rule> translate(const TypedEquation& equation, RuleMaker& maker);

}  // namespace trsc::readers::mcrl2
