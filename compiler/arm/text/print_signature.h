#pragma once

#include <string>

#include "arm/text/spelling.h"

namespace trsc::arm::text {

/// The declarations of an .arm file, one a line.
std::string print_signature(const rules::Signature& signature, const Spelling& spelling);

}  // namespace trsc::arm::text
