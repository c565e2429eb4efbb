#pragma once

#include <optional>
#include <string>
#include <vector>

#include "readers/format.h"

namespace trsc::readers {

/// The values of --format.
std::vector<std::string> format_names();

/// Null if there is none.
const Format* find_format(std::string_view name);
/// The one that the file's extension and content choose.
const Format& format_of(const Sources& sources, std::uint32_t file);

/// Reads a loaded file. Gives nothing after an error.
std::optional<rules::Specification> read_file(Context& context, std::uint32_t file,
                                              const Format& format);
inline std::optional<rules::Specification> read_file(Context& context, std::uint32_t file) {
  return read_file(context, file, format_of(context.sources, file));
}

}  // namespace trsc::readers
