#pragma once

#include <optional>
#include <string>

#include "support/sources.h"

namespace trsc::emit {

/// A rule for Make, Ninja and CMake that makes `target` depend on each file that was read. Each
/// file but the first is also an empty target, so that a build goes on after an import is removed.
/// Nothing if the format can't express some path; `why` then names it.
std::optional<std::string> depfile(const std::string& target, const Sources& sources,
                                   std::string& why);

}  // namespace trsc::emit
