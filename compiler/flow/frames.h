#pragma once

#include <vector>

#include "flow/liveness.h"
#include "flow/program.h"

namespace trsc::flow {

/// Saves the live registers round each call. A saved one stays in its slot for the next call, and
/// is loaded only where it is used, so a rule's code is linear in its calls.
void place_frames(Function& function, const std::vector<Registers>& live_at_start);

}  // namespace trsc::flow
