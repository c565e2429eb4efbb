#pragma once

#include <string_view>

#include "flow/program.h"

namespace trsc::flow {

/// What the `value` of an instruction or an exit stands for.
enum class Meaning : std::uint8_t { None, Number, Symbol, Function, Primitive, Type };

/// The kinds of function that an operation may stand in.
enum Home : std::uint8_t { in_leaf = 1, in_big_loop = 2, in_fast = 4 };

struct OperationInfo {
  static constexpr int any_count = -1;

  std::string_view name;
  Meaning value = Meaning::None;
  int input_count = 0;
  bool has_result = false;
  unsigned homes = 0;
  bool can_bail_out = false;  ///< In a fast function.
};

const OperationInfo& info_of(Op op);
const OperationInfo& info_of(Exit::Form form);

}  // namespace trsc::flow
