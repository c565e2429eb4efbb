#pragma once

#include "rules/specification.h"

namespace trsc::lower::sorted {

/// Makes each `if_then_else_fi` outside patterns a call of a function of its own, which takes the
/// condition and the branches' variables. So only one branch is rewritten, with no suspension.
void lower_branches(rules::Specification& specification);

}  // namespace trsc::lower::sorted
