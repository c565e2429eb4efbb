#pragma once

#include <functional>
#include <span>

#include "readers/obj/modules/module.h"
#include "readers/obj/text/statements.h"
#include "support/diagnostics.h"

namespace trsc::readers::obj {

/// Takes a module expression, such as `A + B`, and gives its modules.
using ModuleFinder = std::function<std::vector<const Module*>(Cursor&)>;

/// Adds the statements to the module, whatever their order, and reports each faulty one.
void build_module(Library& library, Module& module, std::span<const Statement> statements,
                  const ModuleFinder& find_modules, Diagnostics& diagnostics);

bool is_declaration(std::string_view keyword);
void report(Diagnostics& diagnostics, const Fault& fault);
/// Throws a Fault if its period is missing.
void check_closed(const Statement& statement);

}  // namespace trsc::readers::obj
