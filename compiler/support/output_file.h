#pragma once

#include <string>
#include <string_view>

namespace trsc {

/// Writes the whole text or leaves the file as it was. A symbolic link is followed, and a device
/// or pipe is written in place. An empty path or `-` is standard output. On failure the cause is
/// in `why`.
[[nodiscard]] bool write_output(const std::string& path, std::string_view text, std::string& why);

}  // namespace trsc
