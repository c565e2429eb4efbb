#pragma once

#include "readers/reader.h"

namespace trsc::readers {

/// The Reader for the WST and COPS format: `(VAR ...) (RULES ...)`.
rules::Specification read_wst(Context& context, std::uint32_t file);

}  // namespace trsc::readers
