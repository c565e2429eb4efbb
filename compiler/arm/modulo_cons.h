#pragma once

#include <vector>

#include "arm/program.h"

namespace trsc::arm {

/// The terms from `result` down to a call of `self` that stands under nothing but constructors
/// of the given form, or none. Such a call can run after they are made, as a jump.
std::vector<TermId> modulo_cons_spine(const Program& program, SymbolId self, TermId result,
                                      Function::ModuloCons modulo_cons, unsigned count_kind);

/// Whether a term is built although its symbol has rules, which is rare.
bool is_stuck_call(const Program& program, TermId term);

/// The count layout that a term raises, or 0.
unsigned raised_kind(const Program& program, TermId term);

}  // namespace trsc::arm
