#pragma once

#include <functional>
#include <span>

#include "readers/obj/modules/module.h"
#include "readers/obj/text/statements.h"
#include "support/diagnostics.h"

namespace trsc::readers::obj {

/// Takes a module expression, such as `A + B`, and gives its module.
using ModuleFinder = std::function<const Module*(Cursor&)>;

/// Adds the statements to the module, whatever their order, and reports each faulty one. Gives
/// false if there was any. A Fault that waits for use is thrown instead. With `goes_on`, for an
/// editor, a faulty equation doesn't count, and a faulty operator or variable stops only those that
/// name it.
bool build_module(Library& library, Module& module, std::span<const Statement> statements,
                  const ModuleFinder& find_module, Diagnostics& diagnostics, bool goes_on);

void report(Diagnostics& diagnostics, const Fault& fault);

}  // namespace trsc::readers::obj
