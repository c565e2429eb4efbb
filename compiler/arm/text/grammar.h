#pragma once

#include <cstdint>

#include "arm/text/tree.h"
#include "readers/reader.h"

namespace trsc::arm::text {

/// Fills `file`, and reports the syntax errors.
void parse(readers::Context& context, std::uint32_t source, written::File& file);

/// Whether the text starts as `arm 1` does.
bool starts_with_version(const Sources& sources, std::uint32_t source);

}  // namespace trsc::arm::text
