#pragma once

#include <string_view>

namespace trsc {

/// A text that the build puts into the program; see cmake/EmbedFiles.cmake.
struct EmbeddedFile {
  std::string_view path;  ///< From the folder that was embedded.
  std::string_view text;
};

}  // namespace trsc
