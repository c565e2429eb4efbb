#pragma once

#include <string_view>

#include "readers/mcrl2/declarations.h"

namespace trsc::readers::mcrl2 {

/// Bool, the numbers, lists and comparisons, in mCRL2.
std::string_view library_text();

/// Ties the library's symbols to the runtime's integers, and hides its helpers.
void connect_library(const Declarations& declarations, rules::Specification& specification);

}  // namespace trsc::readers::mcrl2
