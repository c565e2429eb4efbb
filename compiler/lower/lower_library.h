#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// Specialises calls of the library Std for what is known of their arguments:
///
///     list_map(add(N), L)      a copy of list_map that calls add; see library/specialiser.h
///     bottomup(fold, T)        a function with a rule for each constructor; library/traversal.h
///     N < 0                    int_lt, which fast code does inline; library/comparisons.h
///
/// Then it drops the rules of the library that nothing can call any more.
void lower_library(rules::Specification& specification, Diagnostics& diagnostics);

}  // namespace trsc::lower
