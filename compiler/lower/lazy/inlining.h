#pragma once

#include "lower/lazy/program.h"

namespace trsc::lower::lazy {

/// Gives each call of a function like `if` a copy of that function with the branches filled in,
/// so that they need no suspension and tail calls in them stay tail calls:
///
///     f(N) = if(zero(N), z, f(pred(N)))     f(N) = if'(zero(N), N)
///                                           if'(true, N) = z
///                                           if'(false, N) = f(pred(N))
///                                           if'(B, N) = <the other rules of if>(B, z, f(pred(N)))
void inline_selectors(Program& program);

}  // namespace trsc::lower::lazy
