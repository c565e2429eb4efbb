#pragma once

#include <optional>
#include <string_view>

#include "readers/syntax/scanner.h"

namespace trsc::readers::trs {

/// For a syntax error in a module that doesn't import Std, in the item that starts at `item`: a
/// better one, if an operator on the way there is the likely cause.
std::optional<syntax::SyntaxError> notation_without_import(std::string_view source,
                                                           std::size_t item, Place error);

}  // namespace trsc::readers::trs
