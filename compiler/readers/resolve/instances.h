#pragma once

#include <utility>
#include <vector>

#include "readers/resolve/declarations.h"

namespace trsc::readers::resolve {

/// For Signature::instances. The sorts of the constructors' arguments are added as needed.
std::vector<std::pair<rules::SymbolId, rules::Profile>> find_instances(Declarations& declarations);

}  // namespace trsc::readers::resolve
