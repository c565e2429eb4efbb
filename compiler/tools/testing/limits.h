#pragma once

#include <cstddef>
#include <optional>

namespace trsc::testing {

/// A test that passes one of these fails, and the others still run.
struct Limits {
  std::size_t memory = 0;  ///< In bytes; 0 for the default.
  std::optional<std::size_t> steps;
};

}  // namespace trsc::testing
