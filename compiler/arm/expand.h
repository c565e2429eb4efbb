#pragma once

#include "arm/program.h"

namespace trsc::arm {

/// Replaces each local that only names a term by that term, so that equal values are equal
/// meta-terms throughout a function. The statements stay. Doing it again changes nothing.
void expand_names(Program& program);

}  // namespace trsc::arm
