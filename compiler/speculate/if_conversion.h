#pragma once

#include <cstddef>

#include "flow/program.h"

namespace trsc::speculate {

/// Lets a loop that searches a tree by integers choose the next subtree without a jump, which the
/// processor would guess wrong every other time.
///
///     if K < X:  T = T[1], repeat              if K == X:  found
///     if X < K:  T = T[3], repeat      =>      T = choose(K < X, T[1], T[3]), repeat
///     found
///
/// The blocks must be in order. Gives the number of tests that it has converted.
std::size_t convert_descents(const flow::Program& program, flow::FastFunction& function);

}  // namespace trsc::speculate
