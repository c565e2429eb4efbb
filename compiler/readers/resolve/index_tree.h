#pragma once

#include <optional>

#include "readers/reader.h"
#include "readers/syntax/tree.h"

namespace trsc::readers::resolve {

/// Gives to_specification's result, and fills the context's index of names if it has one. `applied`
/// is a function that an option of the main module names.
rules::Specification resolve_and_index(const syntax::Tree& tree, Context& context,
                                       std::optional<syntax::Name> applied = std::nullopt);

}  // namespace trsc::readers::resolve
