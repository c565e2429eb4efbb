#pragma once

#include "arm/types.h"
#include "flow/program.h"

namespace trsc::speculate {

using arm::SymbolId;
using arm::Type;

/// The operand itself, or the word that a constant is where words have 64 bits.
flow::Operand widened(const flow::Program& program, flow::Operand operand);

/// Of an operand that is no register, where words have 64 bits.
Type type_of_literal(const flow::Program& program, flow::Operand operand);

}  // namespace trsc::speculate
