#pragma once

#include <functional>
#include <string>
#include <vector>

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// In the order in which they run.
std::vector<std::string> pass_names();

/// Is told the name of each pass that has run without an error.
using Observer = std::function<void(const std::string& pass)>;

/// Turns every feature that the back ends don't know into plain rules. After an error the
/// specification means nothing.
void lower(rules::Specification& specification, Diagnostics& diagnostics,
           const Observer& observe = {});

}  // namespace trsc::lower
