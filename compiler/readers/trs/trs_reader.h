#pragma once

#include "readers/format.h"

namespace trsc::readers {

/// The Reader for the .trs language.
rules::Specification read_trs(Context& context, std::uint32_t file);
const Format& trs_format();

}  // namespace trsc::readers
