#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/place.h"

namespace trsc::readers::trs {

/// The decimal digits for `42`, `1_000`, `0xff` or `0b101`, and nothing for any other name.
/// Throws a SyntaxError at `place` if a digit doesn't fit its base.
std::optional<std::string> decimal_numeral(std::string_view name, Place place);

}  // namespace trsc::readers::trs
