#pragma once

#include "arm/program.h"
#include "flow/program.h"
#include "support/sources.h"

namespace trsc::flow {

Program translate(arm::Program source, const Sources& files);

}  // namespace trsc::flow
