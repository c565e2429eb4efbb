#pragma once

#include <map>
#include <string>

#include "readers/obj/module.h"

namespace trsc::readers::obj {

/// The text of a built-in module, without its `endfm`; empty if there is none of that name.
std::string predefined_module(const std::string& name, Dialect dialect);

Fault unknown_module(const Token& name, const std::map<std::string, const Module*>& defined);

}  // namespace trsc::readers::obj
