#pragma once

#include <string>

#include "backends/arm97/system.h"
#include "support/diagnostics.h"

namespace trsc::arm97 {

/// The minimal system of `source` as a .trs file without sorts. Comments give forms and loci.
std::string print(const System& system, const rules::Specification& source,
                  Diagnostics& diagnostics);

}  // namespace trsc::arm97
