#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace trsc {

enum class FileKind : std::uint8_t { Data, Program };

/// Writes the whole text or leaves the file as it was. A symbolic link is followed, and a device
/// or pipe is written in place. An empty path or `-` is standard output. On failure the cause is
/// in `why`.
[[nodiscard]] bool write_output(const std::string& path, std::string_view text, std::string& why,
                                FileKind kind = FileKind::Data);

}  // namespace trsc
