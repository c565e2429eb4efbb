#pragma once

#include <cstdint>

#include "readers/reader.h"

namespace trsc::lsp {

/// Fills the context's index with the symbols, sorts and locals of an .arm file. Namesakes are one
/// entity: symbols in the file, and locals in their function.
void index_arm_file(readers::Context& context, std::uint32_t file);

}  // namespace trsc::lsp
