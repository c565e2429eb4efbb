#pragma once

#include "readers/trs/renaming.h"
#include "support/diagnostics.h"

namespace trsc::readers::trs {

/// In each module with an `exports` header, gives the other functions with rules names of their
/// own, but for those that are `open` to plug-ins. Input terms can name those of the main module,
/// unless that is a plug-in.
void keep_names_private(syntax::Tree& tree, const NameSet& open, bool is_plug_in,
                        Diagnostics& diagnostics);

}  // namespace trsc::readers::trs
