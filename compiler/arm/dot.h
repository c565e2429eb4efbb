#pragma once

#include <string>
#include <vector>

#include "arm/program.h"
#include "support/sources.h"

namespace trsc::arm {

/// The decision trees of some functions of a program that is not optimised, for Graphviz.
std::string dot(const Program& program, const std::vector<SymbolId>& functions,
                const Sources& sources);

}  // namespace trsc::arm
