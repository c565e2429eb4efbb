#pragma once

#include "readers/reader.h"

namespace trsc::readers {

/// The Reader for the .trs language.
rules::Specification read_trs(Context& context, std::uint32_t file);

}  // namespace trsc::readers
