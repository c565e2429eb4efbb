#pragma once

#include <optional>

#include "readers/obj/statements.h"
#include "readers/obj/term_parser.h"

namespace trsc::readers::obj {

/// Reads and checks an `eq`, `ceq` or `cq`, or throws a Fault. A `nonexec` one gives nothing.
std::optional<Equation> read_equation(Library& library, const TermParser& parser,
                                      const Statement& statement);

}  // namespace trsc::readers::obj
