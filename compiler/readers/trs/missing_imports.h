#pragma once

#include <string_view>

#include "readers/syntax/tree.h"
#include "support/diagnostics.h"

namespace trsc::readers::trs {

/// For a built-in module that nothing imports, whose source is `declarations`: warns at the first
/// call of one of its operations that the specification does not define itself.
void warn_of_missing_import(const syntax::Tree& tree, std::string_view module,
                            std::string_view declarations, Diagnostics& diagnostics);

}  // namespace trsc::readers::trs
