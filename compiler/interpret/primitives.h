#pragma once

#include <string>

#include "rtrs/program.h"

namespace trsc::interpret {

/// The runtime's primitive of this name and arity, or null.
rtrs_any_function* find_primitive(const std::string& name, unsigned arity);

}  // namespace trsc::interpret
