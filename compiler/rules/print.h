#pragma once

#include <string>

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::rules {

/// A specification that is not yet lowered, as one .trs file with no imports but the built-in
/// ones. What .trs can't say is reported. `remarks`, if there are any, follow the rules as
/// comments.
std::string print(const Specification& specification, Diagnostics& diagnostics,
                  const std::vector<std::string>& remarks = {});

}  // namespace trsc::rules
