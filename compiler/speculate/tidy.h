#pragma once

#include "flow/program.h"

namespace trsc::speculate {

/// Finishes what the specialiser has written. It drops what nothing uses or reaches, and the checks
/// that earlier ones cover, and adds a CheckHeap where one is needed. Blocks come out in an order
/// in which only loops jump backwards, with the bailouts last.
void tidy(flow::FastFunction& function);
/// Only drops the blocks that are empty or not reached, and orders the others.
void tidy_blocks(flow::FastFunction& function);

}  // namespace trsc::speculate
