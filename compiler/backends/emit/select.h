#pragma once

#include "backends/emit/names.h"
#include "backends/emit/structure.h"

namespace trsc::emit {

/// Gives the block the tests of a Select, and its branch for the rest.
void add_select(const Names& names, const flow::Exit& exit, BlockCode& block);

}  // namespace trsc::emit
