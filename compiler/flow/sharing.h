#pragma once

#include <unordered_map>
#include <vector>

#include "arm/program.h"

namespace trsc::flow {

/// The calls that may already have been made, in a test that failed or for an earlier division
/// of a list, where they are needed again. Each gets a register that is 0 until it is made. They
/// are listed by the statement whose body they are constant in: null stands for the function.
using SharedCalls = std::unordered_map<const arm::Statement*, std::vector<TermId>>;

SharedCalls find_shared_calls(const arm::Terms& terms, const arm::Function& function);

}  // namespace trsc::flow
