#pragma once

#include "readers/syntax/tree.h"
#include "support/diagnostics.h"

namespace trsc::readers::trs {

/// In each module with an `exports` header, gives the other functions with rules names of their
/// own. Input terms can name those of the main module.
void keep_names_private(syntax::Tree& tree, Diagnostics& diagnostics);

}  // namespace trsc::readers::trs
