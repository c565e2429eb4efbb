#pragma once

#include "rules/specification.h"

namespace trsc::lower::library {

/// `<` and its like take any terms. Where the operands are likely to be integers, the integers' own
/// comparison is tried first, which fast code does inline:
///
///     f(N) = g(N > 0)      f(N) = g(less(0, N))
///                          less(A, B) = R  if  R := $int_lt(A, B, true, false)
///                          less(A, B) = R  if  R := $order_lt(A, B, true, false)
///
/// Likely strings get `str_lt` in the same way.
void compare_integers_directly(rules::Specification& specification);

}  // namespace trsc::lower::library
