#pragma once

#include "readers/format.h"

namespace trsc::readers {

/// The data part of an mCRL2 specification. The result has its sorts and profiles, but doesn't
/// count as sorted: a polymorphic operation is one symbol for all sorts.
rules::Specification read_mcrl2(Context& context, std::uint32_t file);
const Format& mcrl2_format();

namespace mcrl2 {
/// Language::as_trs: unsorted rules, with the part of the library that they use.
std::optional<rules::Specification> as_trs(rules::Specification specification,
                                           Diagnostics& diagnostics);
}  // namespace mcrl2

}  // namespace trsc::readers
