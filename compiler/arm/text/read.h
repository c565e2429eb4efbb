#pragma once

#include <cstdint>
#include <optional>

#include "arm/program.h"
#include "readers/format.h"

namespace trsc::arm::text {

/// Whether a loaded file is an ARM program, by its extension or its version line.
bool is_arm_file(const Sources& sources, std::uint32_t source);

/// A loaded .arm file as a well-formed program, or nothing after an error. It recurses over
/// statements, which nest up to `max_depth`, and so wants the compiler's large stack.
std::optional<Program> read(readers::Context& context, std::uint32_t source);

/// For editors. It gives no rules, so it has no Reader.
const readers::Format& format();

}  // namespace trsc::arm::text
