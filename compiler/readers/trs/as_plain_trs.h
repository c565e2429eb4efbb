#pragma once

#include <optional>

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::readers::trs {

/// For Language::as_trs. One file has no private names, so functions that share a name get primes.
std::optional<rules::Specification> as_plain_trs(rules::Specification specification,
                                                 Diagnostics& diagnostics);
/// The rules no longer say how the library and generic sorts were declared.
std::optional<rules::Specification> refuse_as_trs(rules::Specification specification,
                                                  Diagnostics& diagnostics);

}  // namespace trsc::readers::trs
