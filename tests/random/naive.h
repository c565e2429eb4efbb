// The meaning of the language, written as directly as possible.
#pragma once

#include <vector>

#include "random/system.h"

namespace random_test {

// The normal form of each input, by innermost rewriting in the written order. It is null for an
// input that takes too many steps, or makes terms too large.
Terms innermost_normal_forms(const System& system);

}  // namespace random_test
