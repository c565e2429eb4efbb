#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "readers/reader.h"

namespace trsc::readers {

/// Loads the first of `file_names` that is beside the file of `place` or in an include folder.
/// If there is none, that is reported at `place`.
std::optional<std::uint32_t> load_import(Context& context, Place place,
                                         const std::vector<std::string>& file_names);

/// Whether load_import would find a file of this name.
bool can_import(const Context& context, Place place, const std::string& file_name);

/// A file's name without folder or extension.
std::string file_stem(const Context& context, std::uint32_t file);

}  // namespace trsc::readers
