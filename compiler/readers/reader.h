#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::readers {

struct Context {
  Sources& sources;
  Diagnostics& diagnostics;
  std::vector<std::string> include_folders;
};

/// Reads a loaded file and all that it imports. After an error the result means nothing.
using Reader = rules::Specification (*)(Context& context, std::uint32_t file);

}  // namespace trsc::readers
