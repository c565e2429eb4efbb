#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "arm/layouts.h"
#include "arm/program.h"
#include "rules/signature.h"

/// ARM's statements as jumps between blocks of instructions on registers, with the control
/// stack's frames spelt out. Both back ends only transcribe this.
namespace trsc::flow {

using rules::SymbolId;
using Register = std::uint32_t;
using BlockId = std::uint32_t;
inline constexpr Register no_register = UINT32_MAX;

struct Operand {
  enum class Form : std::uint8_t {
    Word,      ///< `value` itself; 0 is "no term".
    Small,     ///< A small integer.
    Register,  ///< Registers below a function's arity start as its arguments.
    Constant,  ///< An index into the engine's constants.
  };
  Form form = Form::Word;
  std::int64_t value = 0;

  static Operand small(std::int64_t number) { return {Form::Small, number}; }
  static Operand in(Register source) { return {Form::Register, source}; }
  static Operand immediate(arm::Immediate word) {
    return {Form::Word, std::int64_t{word.payload} << 8 | word.kind << 1 | 1};
  }
  bool is_register() const { return form == Form::Register; }
  Register as_register() const { return static_cast<Register>(value); }
  bool operator==(const Operand&) const = default;
};

enum class Op : std::uint8_t {
  Move,
  Build,        ///< value: symbol. An input that is no term is a hole, for a later Fill.
  BuildStuck,   ///< The same, where it is rare and so should be short.
  Call,         ///< value: index of a function that is not plain. Leaves a frame.
  CallPlain,    ///< value: index of a plain function.
  Primitive,    ///< value: index into Program::primitives. Gives 0 if it doesn't apply.
  Lookup,       ///< value: index of a function. Gives its table's entry, or 0.
  CacheSlot,    ///< value: index of a function. Gives the slot for these arguments; slot 0 is none.
  Cached,       ///< slot. Gives the term there, or 0.
  Cache,        ///< slot, term.
  SetConstant,  ///< value: index.
  Fill,         ///< node, argument's index as a small integer, term.

  Length,   ///< list.
  Element,  ///< list, index.
  Slice,    ///< list, from, to.
  Join,     ///< Pieces, as for rtrs_list_join.

  Add,  ///< This and the next two are on small integers that are not negative.
  Subtract,
  Minimum,
  Scale,       ///< value: factor.
  Quotient,    ///< value: arm::Stride. term.
  Lower,       ///< count, amount.
  Raise,       ///< value: kind. term, amount.
  CheckChain,  ///< value: the function's symbol. amount: a fault if no chain can be that long.

  Recall,     ///< value: site. Returns the result that is kept for the inputs, if there is one.
  SafePoint,  ///< value: whether to look at the stack's room too. The inputs are the live
              ///< registers.
  Poll,
  Store,  ///< value: slot of the frame to be, which lies above the stack pointer.
  Load,   ///< value: slot.
};

struct Instruction {
  Op op = Op::Move;
  Register result = no_register;
  std::uint32_t value = 0;
  std::vector<Operand> inputs;
  std::uint32_t token = 0;       ///< Call and SafePoint: where to resume.
  std::uint32_t frame_size = 0;  ///< Call: the slots below the token.
  bool checks_heap = false;      ///< Call: its resumption is a safe point.
};

struct Edge {
  BlockId target = 0;
  SymbolId symbol = 0;
  /// Set all at once: by a Jump to its inputs, by a Select to the fields. Any may be no_register.
  std::vector<Register> defines;
};

struct Exit {
  enum class Form : std::uint8_t {
    Return,
    TailCall,  ///< value: index of a function that is not plain.
    Jump,      ///< value: 1 if it stands for a call of the function itself.
    Select,    ///< The last edge is for all other symbols.
    // The rest are tests. Their first edge is taken if they hold, and their second if not.
    IfSame,  ///< value: 1 if it seldom holds.
    IfEqual,
    IfLess,  ///< Small integers that are not negative.
    IfList,
    IfRangesEqual,  ///< As for rtrs_ranges_equal.
  };
  Form form = Form::Return;
  std::uint32_t value = 0;
  std::vector<Operand> inputs;
  std::vector<Edge> edges;
};

/// A jump backwards only ever goes to a block that starts with a SafePoint or a Poll.
struct Block {
  std::vector<Instruction> instructions;
  Exit exit;
  std::string comment;
};

/// What RTRS_TABLE_TERM reads as the operand, which is no register and no negative number.
inline unsigned table_entry(Operand operand) {
  const auto value = static_cast<unsigned>(operand.value);
  if (operand.form == Operand::Form::Constant) return 4 * (1 + value);
  return operand.form == Operand::Form::Small ? value << 2 | 2 : value;
}

struct Table {
  std::vector<arm::Range> arguments;
  std::vector<unsigned> entries;
  bool has_constants = false;
};

struct Function {
  SymbolId symbol = 0;
  unsigned arity = 0;
  Register register_count = 0;
  std::vector<Block> blocks;
  std::optional<Table> table;
  bool plain = false;
  bool is_rare = false;  ///< Its callers try its usual way themselves.
  /// If set, the node and index of every Fill. Only the loop's safe point can look at that node or
  /// make it old, so it is enough to clear and remember the slot there.
  std::vector<Operand> hole;
  std::vector<arm::Range> cached_arguments;
  std::uint32_t first_cache_slot = 0;
  std::uint32_t entry_token = 0;  ///< Takes the arguments from the stack.
  std::uint32_t part = 0;
};

template <class Action>
void for_each_instruction(const Function& function, const Action& action) {
  for (const Block& block : function.blocks) {
    for (const Instruction& instruction : block.instructions) action(instruction);
  }
}

/// A measure of the C compiler's work.
inline std::size_t size_of(const Function& function) {
  std::size_t size = 0;
  for (const Block& block : function.blocks)
    size += block.instructions.size() + block.exit.edges.size() + 1;
  return size;
}

/// Whether it may take room in the nursery.
inline bool may_allocate(Op op) {
  return op == Op::Build || op == Op::BuildStuck || op == Op::CallPlain || op == Op::Primitive ||
         op == Op::Slice || op == Op::Join || op == Op::Raise;
}

struct Primitive {
  std::string name;
  unsigned arity = 0;
};

struct Token {
  std::uint32_t part = 0;
  SymbolId symbol = 0;
};

struct Program {
  std::string name;
  rules::Signature signature;
  arm::Layouts layouts;
  std::vector<Function> functions;  ///< A plain one comes after those that it calls.
  std::vector<Primitive> primitives;

  std::vector<std::string> texts;  ///< The literals of term code.
  std::vector<unsigned> eval_code;
  std::vector<unsigned> constant_code;
  unsigned eval_count = 0;
  unsigned built_constant_count = 0;
  unsigned constant_count = 0;

  /// From RTRS_FIRST_TOKEN. Part 0 has the first ones, which are the plain functions' entries.
  std::vector<Token> tokens;
  std::uint32_t part_count = 1;
  unsigned recall_site_count = 0;
  unsigned cache_size = 0;
  unsigned nursery_slack = 0;
  unsigned stack_slack = 0;
};

}  // namespace trsc::flow
