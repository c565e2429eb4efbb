#pragma once

#include <cstdint>
#include <vector>

#include "flow/program.h"
#include "rtrs/program.h"

namespace trsc::interpret {

using Cell = std::uint32_t;

/// An operand's cell is its index above two bits that say in which of these it lies.
enum Space : std::uint8_t { registers_space, literals_space, constants_space, space_count };

/// The operations of flow, and then its exits. An instruction is its code, its result, its value,
/// the number of its inputs, those, and then what is listed here. Places are indices of cells.
enum class Code : std::uint8_t {
  Move,
  Build,   ///< value: the node's header.
  Pack,    ///< value: a runtime symbol that has a layout.
  Call,    ///< value: function. Then the frame's size and the return address, where Resume follows.
  Resume,  ///< value: the frame's size.
  CallLeaf,
  Primitive,
  Lookup,
  CacheSlot,
  Cached,
  Cache,
  SetConstant,
  Fill,
  Length,
  Element,
  Slice,
  Join,
  Add,
  Subtract,
  Minimum,
  Scale,
  Quotient,
  Lower,
  Raise,
  CheckChain,
  LookUpMemo,  ///< In place of a result: the account.
  SafePoint,   ///< value: return address, where Restore follows, which it skips.
  Restore,     ///< The inputs are registers to pop. value: the place of the SafePoint.
  Poll,
  Store,
  Load,
  Return,
  TailCall,
  Jump,    ///< value: place. Then a register for each input.
  Select,  ///< value: index into Bytecode::selects.
  // value: the place to go to if the test holds. Then the other place.
  IfSame,
  IfEqual,
  IfLess,
  IfList,
  IfRangesEqual,
};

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
