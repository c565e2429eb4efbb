#pragma once

#include <string>
#include <vector>

#include "readers/obj/text/tokens.h"

/// Finds the built-in modules and views in the files of readers/obj/prelude/.
namespace trsc::readers::obj {

/// A view may have the name of a module.
struct Name {
  std::string text;
  bool is_view = false;
  auto operator<=>(const Name&) const = default;
};

/// Empty if there is none of that name.
std::string_view predefined_text(const Name& name, Dialect dialect);

/// Module::serial for a built-in module, whenever it is read.
std::size_t predefined_serial(std::string_view name);

/// `known` has the file's own names.
Fault unknown_name(const Name& name, Place place, std::vector<std::string> known, Dialect dialect);

/// Whether Maude has a library file of this name, all of whose modules are built in or refused.
bool is_library_file(std::string_view name);

}  // namespace trsc::readers::obj
