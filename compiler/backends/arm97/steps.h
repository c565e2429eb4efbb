#pragma once

#include "backends/arm97/system.h"

/// The steps of the paper's section 3, in their order. Each may throw TooLarge.
namespace trsc::arm97 {

/// Gives each function a most general rule, which makes a constructor `f_c` of a stuck call.
void complete(System& system);

/// Not in the paper: hands a call that no other rule takes to `f_default`, which has the defaults.
void separate_defaults(System& system);

/// Not in the paper: a call that a right-hand side repeats is made once, for a function `f_let`.
void share_calls(System& system);

/// Leaves each rule either of form M1 or most general.
void minimize_left_sides(System& system);

/// Leaves each rule minimal.
void minimize_right_sides(System& system);

/// Leaves each rule's symbols with the loci that its form needs.
void stratify(System& system);

}  // namespace trsc::arm97
