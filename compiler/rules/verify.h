#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "rules/specification.h"

namespace trsc::rules {

enum class Stage : std::uint8_t {
  Read,
  Lowered,  ///< Also first-order: no applied variables, and each symbol has all its arguments.
};

/// The first way in which the specification breaks what rules/specification.h promises. That is a
/// fault in a reader or a pass, never the user's.
std::optional<std::string> verify(const Specification& specification, Stage stage);

}  // namespace trsc::rules
