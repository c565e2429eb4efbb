#pragma once

#include <cstdint>

namespace trsc {

/// A range in a file of `Sources`, in bytes of its decoded text.
struct Place {
  static constexpr std::uint32_t no_file = UINT32_MAX;
  std::uint32_t file = no_file;
  std::uint32_t offset = 0;
  std::uint32_t size = 0;  ///< 0 if the reader knows only where it starts.
};

}  // namespace trsc
