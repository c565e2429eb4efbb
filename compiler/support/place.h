#pragma once

#include <cstdint>

namespace trsc {

/// A point in a file of `Sources`, as an offset into its decoded text.
struct Place {
  static constexpr std::uint32_t no_file = UINT32_MAX;
  std::uint32_t file = no_file;
  std::uint32_t offset = 0;
};

}  // namespace trsc
