#pragma once

#include <string>

#include "readers/syntax/tree.h"

namespace trsc::readers::syntax {

/// As .trs has it.
std::string written_sort(const Tree& tree, const Sort& sort);
/// What follows the name in a .trs declaration. An argument without a sort is `_`.
std::string written_profile(const Tree& tree, const Function& function);

}  // namespace trsc::readers::syntax
