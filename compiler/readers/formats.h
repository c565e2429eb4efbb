#pragma once

#include <optional>
#include <string>
#include <vector>

#include "readers/reader.h"

namespace trsc::readers {

/// The values of --format.
std::vector<std::string> format_names();

/// The one that the file's extension and content choose.
std::string format_of(const Sources& sources, std::uint32_t file);

/// Reads a loaded file in the named format or, if that is empty, in the one that its extension
/// and content show. Gives nothing after an error.
std::optional<rules::Specification> read_file(Context& context, std::uint32_t file,
                                              const std::string& format = {});

}  // namespace trsc::readers
