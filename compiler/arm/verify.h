#pragma once

#include <optional>
#include <string>

#include "arm/program.h"

namespace trsc::arm {

struct Flaw {
  std::string message;
  const Statement* statement = nullptr;  ///< Null if it is in no statement.
};

/// The first way in which a program is ill-formed. One without a flaw is safe to run: it reads no
/// field or element that a select or a for has not shown to be there.
std::optional<Flaw> verify(const Program& program);

}  // namespace trsc::arm
