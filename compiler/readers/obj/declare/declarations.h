#pragma once

#include "readers/obj/modules/module.h"
#include "readers/obj/text/statements.h"

namespace trsc::readers::obj {

/// The name of a sort or a kind, which need not be declared.
SortName take_sort(Cursor& cursor);

/// These throw a Fault. Each takes what follows its keyword.
void declare_sorts(Module& module, Cursor cursor);
std::vector<Subsort> read_subsorts(Cursor cursor);
std::vector<Operator> read_operators(const Statement& statement, bool predefined);
std::vector<Variable> read_variables(Cursor cursor);

/// Takes `[ ... ]` if it is there, which must end the cursor.
Attributes read_attributes(Cursor& cursor, std::size_t arity, bool predefined);
/// That a mixfix name has an underscore for each argument.
void check_holes(const Operator& declared);

/// An operator with this name, and nothing else yet.
Operator operator_named(Tokens name);

}  // namespace trsc::readers::obj
