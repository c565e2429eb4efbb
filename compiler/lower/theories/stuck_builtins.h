#pragma once

#include "lower/sorts/variants.h"

namespace trsc::lower::theories {

/// Gives a symbol with a Symbol::stuck_operation its one rule, by which the runtime joins its
/// multisets. The list says what runtime/sorts/stuck_operations.h asks for:
///
///     X + Y = R  if  R := $combine_stuck(X, Y, [sum, the number of +])
void define_stuck_operation(rules::SymbolId symbol, sorts::Variants& variants,
                            sorts::RuleWriter& writer);

}  // namespace trsc::lower::theories
