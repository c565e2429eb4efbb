// Small changes that make rules look like a shape that the optimiser knows, without being it.
#pragma once

#include <vector>

#include "random/builder.h"

namespace random_test {

// Changes one function's rules in one way. They stay well formed and well sorted.
void spoil(Builder& builder, std::vector<Rule>& rules);

}  // namespace random_test
