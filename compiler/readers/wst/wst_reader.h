#pragma once

#include "readers/format.h"

namespace trsc::readers {

/// The Reader for the WST and COPS format: `(VAR ...) (RULES ...)`.
rules::Specification read_wst(Context& context, std::uint32_t file);
const Format& wst_format();

}  // namespace trsc::readers
