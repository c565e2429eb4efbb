// Systems with subsorts, overloading and identities, and their meaning.
//
// All have the sorts A < B < D < E and A < C < D. A variable's name starts with its sort, or with K
// if it takes any term. `e` is the identity of `both`, and the left and right one of `lid` and
// `rid`, in the systems that declare those.
#pragma once

#include "random/system.h"

namespace random_test {

inline constexpr const char* kSubsorts[][2] = {
    {"A", "B"}, {"A", "C"}, {"B", "D"}, {"C", "D"}, {"D", "E"}};

// Null for an input whose answer depends on which of a rule's matches is taken. The system must
// end.
Terms order_sorted_normal_forms(const System& system);

}  // namespace random_test
