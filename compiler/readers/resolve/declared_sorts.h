#pragma once

#include <string>

#include "readers/syntax/tree.h"

/// The part of Declarations that is about sorts is in declared_sorts.cpp.
namespace trsc::readers::resolve {

/// Equal for two declarations that differ only in the names of their sort variables.
std::string scheme_text(const syntax::Function& function);

}  // namespace trsc::readers::resolve
