#pragma once

#include <map>
#include <string>

#include "readers/obj/modules/module.h"

/// Finds the built-in modules in the files of readers/obj/prelude/.
namespace trsc::readers::obj {

/// The text of a built-in module; empty if there is none of that name.
std::string_view predefined_module(const std::string& name, Dialect dialect);

Fault unknown_module(const Token& name, const std::map<std::string, const Module*>& defined,
                     Dialect dialect);

}  // namespace trsc::readers::obj
