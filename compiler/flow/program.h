#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "arm/layouts.h"
#include "arm/primitives.h"
#include "arm/program.h"
#include "rules/signature.h"

/// ARM's statements as jumps between blocks of instructions on registers, with the control
/// stack's frames spelt out. Both back ends only transcribe this. The same blocks, with a few
/// more operations and no frames, hold the fast functions that speculate/ adds for the C back end.
namespace trsc::flow {

using rules::SymbolId;
using Register = std::uint32_t;
using BlockId = std::uint32_t;
using TypeId = arm::Expectations::TypeId;
inline constexpr Register no_register = UINT32_MAX;
inline constexpr BlockId no_block = UINT32_MAX;

struct Operand {
  enum class Form : std::uint8_t {
    Word,           ///< `value` itself; 0 is "no term".
    Small,          ///< A small integer.
    Register,       ///< Registers below a function's arity start as its arguments.
    Constant,       ///< An index into the engine's constants.
    ReturnAddress,  ///< The word that a frame ends in.
    Unboxed,        ///< RTRS_UNBOXED of a symbol.
  };
  Form form = Form::Word;
  std::int64_t value = 0;

  static Operand small(std::int64_t number) { return {Form::Small, number}; }
  static Operand in(Register source) { return {Form::Register, source}; }
  static Operand immediate(arm::Immediate word) {
    return {Form::Word, std::int64_t{word.payload} << 8 | word.kind << 1 | 1};
  }
  /// Of a word that is not 0.
  unsigned kind() const { return static_cast<unsigned>(value & 0xFF) >> 1; }
  arm::Immediate as_immediate() const { return {kind(), static_cast<std::uint32_t>(value >> 8)}; }
  /// The symbol, if this is the word of a constant that has no layout.
  std::optional<SymbolId> plain_constant() const;
  bool is_literal() const { return form == Form::Word || form == Form::Small; }
  bool is_register() const { return form == Form::Register; }
  Register as_register() const { return static_cast<Register>(value); }
  bool operator==(const Operand&) const = default;
};

enum class Op : std::uint8_t {
  Move,
  Build,        ///< value: symbol. An input that is no term is a hole, for a later Fill.
  BuildStuck,   ///< The same, where it is rare and so should be short.
  Call,         ///< value: index of a function that is no leaf. Leaves a frame.
  CallLeaf,     ///< value: index of a leaf function.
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

  LookUpMemo,  ///< value: site. Returns the result that is kept for the inputs, if there is one.
  SafePoint,   ///< value: whether to look at the stack's room too. The inputs are the live
               ///< registers.
  Poll,
  Store,  ///< value: slot of the frame to be, which lies above the stack pointer.
  Load,   ///< value: slot.
  /// value: the function's own symbol. arguments. Goes to the code that replaces it, if any does.
  Redirect,
  Expect,   ///< value: a type. A field: if it has another, fast code must stay out of the heap.
  TryFast,  ///< arguments. Returns what the function's fast version gives, if that can be tried.
  Resume,  ///< Does nothing. A bailout may go on here, with the frame and the live registers given.

  // In fast functions only.
  Field,       ///< value: an argument, from 0. node.
  Unwrap,      ///< value: a wrapper's kind. word.
  TableEntry,  ///< As Lookup, for arguments that are sure to be in the table's ranges.
  Prefetch,    ///< term: starts to load its node, if it is one.
  Holds,       ///< value: index of a primitive that compares small integers. Gives 1 or 0.
  Same,        ///< Two words. Gives 1 or 0.
  Choose,      ///< 1 or 0, the word for 1, the word for 0.
  TakeField,   ///< value: an argument of the unboxed result that a call has just given.
  GiveField,   ///< value: an argument of the unboxed result that is about to be returned. term.
  // These and Poll go to their bailout if they fail.
  Wrap,           ///< value: a wrapper's kind. A small integer, which must fit.
  Arithmetic,     ///< value: index of a primitive. Small integers, and the result must be one.
  CallFast,       ///< value: index of a function. Fails if the callee has bailed out.
  CheckType,      ///< value: a type. term.
  CheckHeap,      ///< Passes if the nursery has room for all of a function's nodes.
  CheckStack,     ///< Passes if the C stack has room for another call.
  CheckMemo,      ///< value: an account. Passes if that has no credit.
  CheckOriginal,  ///< value: a symbol. Passes if no code replaces its function.
};

struct Instruction {
  Op op = Op::Move;
  Register result = no_register;
  std::uint32_t value = 0;
  std::vector<Operand> inputs;
  BlockId bailout = no_block;        ///< In a fast function: where it goes if it fails.
  std::uint32_t return_address = 0;  ///< Call, SafePoint and Resume: where to resume.
  std::vector<Register>
      frame;  ///< Call: what each slot below the return address holds, or no_register.
  bool checks_heap = false;  ///< Call: its resumption is a safe point.
};

struct Edge {
  BlockId target = 0;
  SymbolId symbol = 0;
  /// Set all at once: by a Jump to its inputs, by a Select to the fields. Any may be no_register.
  std::vector<Register> defines;
  /// Which forms of a symbol with a layout a Select sends this way.
  enum class Forms : std::uint8_t { Both, Word, Node };
  Forms forms = Forms::Both;
};

struct Exit {
  enum class Form : std::uint8_t {
    Return,
    TailCall,  ///< value: index of a function that is no leaf.
    Jump,      ///< value: 1 if it stands for a call of the function itself.
    Select,    ///< The last edge is for all other symbols. value: what those are known not to be.
    // The rest are tests. Their first edge is taken if they hold, and their second if not.
    IfSame,  ///< value: 1 if it seldom holds.
    IfEqual,
    IfLess,  ///< Small integers that are not negative.
    IfList,
    IfRangesEqual,  ///< As for rtrs_ranges_equal.
    // In fast functions only.
    IfHolds,  ///< value: index of a primitive that compares small integers.
    BailOut,  ///< The result that the top frame waits for, or 0. Then the words of the frames.
    Unreachable,
  };
  static constexpr std::uint32_t no_other_nodes = 1, no_other_words = 2;
  Form form = Form::Return;
  std::uint32_t value = 0;
  std::vector<Operand> inputs;
  std::vector<Edge> edges;

  /// Whether a Select has a case for everything that can come to it.
  bool is_total() const { return value == (no_other_nodes | no_other_words); }
};

/// Outside fast functions, a jump backwards only ever goes to a block that starts with a SafePoint
/// or a Poll.
struct Block {
  std::vector<Instruction> instructions;
  Exit exit;
  std::string comment;
  /// In a function that may get a fast version: at the block's start, the live registers, and what
  /// the slots above the stack pointer still hold from the last call.
  std::vector<Register> live, frame;
};

/// What RTRS_TABLE_TERM reads as the operand, which is no register and no negative number.
inline unsigned table_entry(Operand operand) {
  const auto value = static_cast<unsigned>(operand.value);
  if (operand.form == Operand::Form::Constant) return 4 * (1 + value);
  return operand.form == Operand::Form::Small ? value << 2 | 2 : value;
}

inline Operand table_operand(unsigned entry) {
  if (entry % 4 == 2) return Operand::small(entry >> 2);
  if (entry % 4 != 0 || entry == 0) return {Operand::Form::Word, entry};
  return {Operand::Form::Constant, entry / 4 - 1};
}

struct Table {
  std::vector<arm::Range> arguments;
  std::vector<unsigned> entries;
  std::vector<Operand> results;  ///< Each once.
  bool has_constants = false;
};

/// Where the next round of a loop under constructors writes its result.
struct Hole {
  Operand node, index;
  /// With no calls, only the loop's safe point can look at the node or make it old. So it is enough
  /// to clear and remember the slot there.
  bool is_unchecked = false;
};

struct Function {
  SymbolId symbol = 0;
  unsigned arity = 0;
  bool is_leaf = false;
  /// The second copy of a body, which runs under the constructors that earlier rounds have left.
  /// Its last arguments say where those are.
  bool is_loop = false;
  bool is_rare = false;  ///< Its callers try its usual way themselves.
  /// Bytecode may run in its place. Its first block has a Redirect, unless it is a leaf.
  bool is_replaceable = false;
  bool only_moves_words = false;  ///< It makes no node and calls no primitive, unless it is stuck.
  /// Functions that call each other have the same, and a higher one than those that they only call.
  std::uint32_t component = 0;
  std::optional<std::uint32_t> memo_account;  ///< If its component has a LookUpMemo.
  /// Set if it may get a fast version: what that takes the arguments to be.
  std::optional<std::vector<TypeId>> argument_types;

  Register register_count = 0;
  std::vector<Block> blocks;
  std::optional<Hole> hole;
  std::optional<Table> table;
  std::vector<arm::Range> cached_arguments;
  std::uint32_t first_cache_slot = 0;
  std::uint32_t entry_address = 0;  ///< Takes the arguments from the stack.
  std::uint32_t part = 0;
};

/// Whether a call must do that. Among leaf functions that only move words none does, since the look
/// would cost about as much as they do. Fast code calls those as they are, too, and must not get a
/// replacement's nodes unchecked.
inline bool looks_for_replacement(const Function& caller, const Function& callee) {
  return callee.is_replaceable && caller.symbol != callee.symbol &&
         !(caller.is_leaf && caller.only_moves_words && callee.only_moves_words);
}

/// A C function that does a function's usual cases, on 64-bit words. Each register is set in one
/// place, or by the jumps to one block. Calls in it are of fast versions, but for CallLeaf.
struct FastFunction : Function {
  bool gives_unboxed = false;  ///< Its result may be RTRS_UNBOXED.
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
  return op == Op::Build || op == Op::BuildStuck || op == Op::CallLeaf || op == Op::Primitive ||
         op == Op::Slice || op == Op::Join || op == Op::Raise;
}

/// What is known of a constant that is built with the engine.
struct KnownConstant {
  std::optional<Operand> wide;     ///< Its word, if it is no node where words have 64 bits.
  std::optional<SymbolId> symbol;  ///< The one on top.
};

struct ReturnAddress {
  std::uint32_t part = 0;
  SymbolId symbol = 0;
};

struct Program {
  std::string name;
  rules::Signature signature;
  arm::Layouts layouts;
  arm::Expectations expectations;
  std::vector<Function> functions;  ///< A leaf one comes after those that it calls.
  std::map<std::uint32_t, FastFunction> fast_functions;  ///< By the index of the function.
  std::vector<const arm::Primitive*> primitives;

  std::vector<std::string> texts;  ///< The literals of term code.
  std::vector<unsigned> eval_code;
  std::vector<unsigned> constant_code;
  unsigned eval_count = 0;
  std::vector<KnownConstant> built_constants;
  unsigned constant_count = 0;

  /// From RTRS_FIRST_RETURN. Part 0 has the first ones, which are the leaf functions' entries.
  std::vector<ReturnAddress> returns;
  std::uint32_t part_count = 1;
  unsigned memo_site_count = 0;
  unsigned memo_account_count = 0;
  unsigned cache_size = 0;
  unsigned nursery_slack = 0;
  unsigned stack_slack = 0;

  std::uint32_t new_return_address(const Function& owner);
  /// Whether a term may hold one. Only stateful primitives make them.
  bool has_suspensions() const {
    return std::ranges::count(primitives, arm::Primitive::Behaviour::Stateful,
                              &arm::Primitive::behaviour) > 0;
  }
};

/// Of all functions but the fast ones.
template <class Action>
void for_each_instruction(const Program& program, const Action& action) {
  for (const Function& function : program.functions) for_each_instruction(function, action);
}

}  // namespace trsc::flow
