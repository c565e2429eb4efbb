#pragma once

#include <optional>

#include "readers/obj/terms/term_parser.h"
#include "readers/obj/text/statements.h"

namespace trsc::readers::obj {

Role role_of(std::string_view keyword);

/// Reads and checks an equation, a membership or a rule, or throws a Fault. A `nonexec` one gives
/// nothing.
std::optional<Equation> read_equation(Library& library, const TermParser& parser,
                                      const Statement& statement);

/// Reads `PATTERN => TERM`, perhaps with `if CONDITION`. The term may have variables of its own.
Equation read_goal(Library& library, const TermParser& parser, const Statement& statement,
                   bool is_conditional);

}  // namespace trsc::readers::obj
