#pragma once

#include <optional>

#include "readers/format.h"

namespace trsc::readers {

/// Reads OBJ3 objects and Maude functional modules. The file's extension or else its first module
/// says which language's defaults hold.
rules::Specification read_obj(Context& context, std::uint32_t file);
const Format& obj_format();
const Format& maude_format();

namespace obj {
/// Language::as_trs: `if_then_else_fi` gets rules, and namesakes get primes.
std::optional<rules::Specification> as_trs(rules::Specification specification,
                                           Diagnostics& diagnostics);
}  // namespace obj

}  // namespace trsc::readers
