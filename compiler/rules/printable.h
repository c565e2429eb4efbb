#pragma once

#include <optional>

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::rules {

/// An OBJ3 or Maude specification in a form that .trs can say.
/// If it uses what .trs lacks, that is reported instead.
std::optional<Specification> printable_module(Specification specification,
                                              Diagnostics& diagnostics);

/// An mCRL2 specification as unsorted rules, with the part of the library that it uses. If it has
/// what those can't say, that is reported instead.
std::optional<Specification> printable_mcrl2(Specification specification, Diagnostics& diagnostics);

}  // namespace trsc::rules
