#pragma once

#include "arm/program.h"
#include "support/call_graph.h"

namespace trsc::arm {

CallGraph call_graph(const Program& program);

}  // namespace trsc::arm
