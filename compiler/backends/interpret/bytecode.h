#pragma once

#include <cstdint>
#include <vector>

#include "flow/program.h"
#include "rtrs/program.h"

namespace trsc::interpret {

using Cell = std::uint32_t;

/// An operand's cell is its index above two bits that say in which of these it lies.
enum Space : std::uint8_t { registers_space, literals_space, constants_space, space_count };

/// An instruction is its code, its result, its value, the number of its inputs, and those. Its code
/// is that of an operation or an exit of flow, and means the same, but for these. A place is the
/// index of a cell.
///
///     Build       value: the node's header
///     Call        followed by the frame's size, the return address, and a Resume
///     Resume      value: the frame's size
///     CheckChain  value: a runtime symbol
///     LookUpMemo  in place of a result: the account
///     SafePoint   value: a return address. Followed by the restore_code there, which it skips
///     Jump        value: a place. Followed by a register for each input
///     Select      value: an index into Bytecode::selects
///     a test      value: the place to go to if it holds. Followed by the other place
constexpr Cell code_of(flow::Op op) { return static_cast<Cell>(op); }
constexpr Cell code_of(flow::Exit::Form exit) {
  return code_of(flow::Op::Resume) + 1 + static_cast<Cell>(exit);  // Only fast code has later ones.
}
/// Builds a term of the runtime symbol `value`, which has a layout.
inline constexpr Cell pack_code = code_of(flow::Exit::Form::Unreachable) + 1;
/// Pops its inputs, which are registers, and goes to the SafePoint at the place `value`.
inline constexpr Cell restore_code = pack_code + 1;

inline constexpr std::size_t instruction_head = 4;

struct SelectCase {
  struct Field {
    Cell index, target;
  };
  rtrs_word key = 0;  ///< A node's header, a constant's word, or a layout's tag.
  Cell place = 0;
  std::vector<Field> fields;
  rtrs_word base = 0;  ///< With a layout, the one word of its tag that has another symbol.
  bool is_count = false;
};

struct Select {
  std::vector<SelectCase> nodes, constants, packed;  ///< Each sorted by key.
  Cell otherwise = 0;
};

struct FunctionCode {
  Cell entry = 0;
  Cell arity = 0;
  Cell register_count = 0;
  bool is_leaf = false;
  std::vector<arm::Range> ranges;  ///< Of its table or its cache.
  std::vector<rtrs_word> table;
  Cell first_cache_slot = 0;
};

struct Bytecode {
  std::vector<Cell> cells;
  std::vector<rtrs_word> literals;
  std::vector<Select> selects;
  std::vector<FunctionCode> functions;
  std::vector<rtrs_any_function*> primitives;
  /// For each return address: the index of a leaf function below leaf_count, and a place from there
  /// on.
  std::vector<Cell> returns;
  Cell leaf_count = 0;
  Cell register_count = 0;  ///< Of the functions that are no leaves.
  Cell most_inputs = 0;
};

Bytecode assemble(const flow::Program& program);

}  // namespace trsc::interpret
