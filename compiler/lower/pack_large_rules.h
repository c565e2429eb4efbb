#pragma once

#include <cstddef>

#include "rules/specification.h"

namespace trsc::lower {

/// Sizes in nodes. Rules within them stay code, which is several times faster.
struct PackingLimits {
  std::size_t large = 400;      ///< A side above this is packed.
  std::size_t modest = 32;      ///< In a crowded function, so is a side above this.
  std::size_t crowded = 10000;  ///< The sum, over a function's sides, of what is above `modest`.
};

/// Turns very large patterns and right-hand sides into rows of a table, which two primitives walk
/// (runtime/packed/operations.h). As code they would take many lines of C a node, and more than
/// linear time. Neighbours without conditions become one rule, however many they are:
///
///     f(BIG1) = g(h(X), X)           f(A) = run(N)  if  N := $packed_match(0, args(A), [])
///     f(BIG2) = c(Y)
///                                    run(call_h(A, Frame, Place)) = run(N)
///                                        if  V := h(A), N := $packed_resume(Frame, Place, V)
///                                    run(last_g(A, B)) = g(A, B)
///                                    run(args(V)) = V
///
/// Any other rule keeps its conditions, and has either side packed, or both:
///
///     f(BIG) = R  if  C              f(A) = R  if  args(X, Y) := $packed_match(1, args(A), []), C
///     f(P) = BIG  if  C              f(P) = run(N)  if  C, N := $packed_match(2, args(X, Y), [])
///
/// Calls are made in the same order and as often as before. So a side stays as it is where a
/// condition might share a call with it, and so does a pattern that searches a list.
///
/// It runs last, after the probes are in. It gives the number of rules that it has changed.
std::size_t pack_large_rules(rules::Specification& specification, PackingLimits limits = {});

}  // namespace trsc::lower
