#pragma once

#include <optional>
#include <vector>

#include "flow/program.h"
#include "speculate/speculate.h"

namespace trsc::speculate {

/// What is decided about a function before any is specialised, from the big loop's code alone.
struct FunctionPlan {
  std::size_t cost = 0;  ///< About the size of its fast code, with what that will inline.
  std::size_t call_count = 0;
  std::size_t own_call_count = 0;  ///< Of its calls of itself, those that are no jumps.
  bool is_recursive = false;       ///< It may run for long: it loops, or its component has a cycle.
  /// If not, it is either a leaf and good enough as it is, or out of fast code's reach.
  bool has_fast_version = false;
  std::vector<bool> is_opened;  ///< For each argument, whether it is selected on or divided.
  bool is_worth_inlining = false;
  bool is_worth_unrolling = false;  ///< Its calls of itself are inlined, once.
  /// If it is not inlined: the blocks that a caller may run itself, which are a few tests and the
  /// short cases that they lead to. Empty if there are none.
  std::vector<bool> leaf_blocks;
  /// The constructor that it gives as RTRS_UNBOXED where it has not built it yet. Functions that
  /// end by calling each other have the same.
  std::optional<flow::SymbolId> unboxed;
};

/// One for each of the program's functions.
std::vector<FunctionPlan> plan_functions(const flow::Program& program, const Passes& disabled);

/// Whether an instruction only serves the big loop's own bookkeeping.
bool is_bookkeeping(const flow::Instruction& instruction);
/// Whether a block gives a call to which no rule applies. Fast code leaves that to the big loop.
bool is_stuck(const flow::Block& block);

}  // namespace trsc::speculate
