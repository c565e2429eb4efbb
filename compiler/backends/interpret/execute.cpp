// Faults leave through these frames by longjmp, so nothing here has a destructor. Registers lie on
// the C stack, where the Boehm collector sees them.
// Arguments are copied through volatile, as a call of memcpy costs more than their few words.
#include "backends/interpret/execute.h"

#include <alloca.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "backends/interpret/bytecode.h"
#include "engine.h"
#include "rtrs/code.h"

namespace trsc::interpret {
namespace {

using flow::Op;
using Form = flow::Exit::Form;
using Word = rtrs_word;

const SelectCase* find_case(const std::vector<SelectCase>& cases, Word key) {
  constexpr std::size_t longest_scan = 6;
  const SelectCase* first = cases.data();
  const SelectCase* const end = first + cases.size();
  if (cases.size() > longest_scan)
    first = std::ranges::lower_bound(first, end, key, {}, &SelectCase::key);
  while (first != end && first->key < key) ++first;
  return first != end && first->key == key ? first : nullptr;
}

Cell select(rtrs_machine* m, const Select& cases, Word term, Word* registers) {
  if (RTRS_IS_NODE(term)) {
    const SelectCase* found = find_case(cases.nodes, RTRS_NODE(term)[0]);
    if (found == nullptr) return cases.otherwise;
    for (const auto [index, target] : found->fields) registers[target] = RTRS_NODE(term)[index + 1];
    return found->place;
  }
  if (const SelectCase* found = find_case(cases.constants, term)) return found->place;
  const SelectCase* found = find_case(cases.packed, RTRS_TAG(term));
  if (found == nullptr || term == found->base) return cases.otherwise;
  for (const auto [index, target] : found->fields) {
    registers[target] = found->is_count ? RTRS_LOWER(term, RTRS_SMALL(1))
                                        : rtrs_view_argument(RTRS_ENGINE(m), term, index);
  }
  return found->place;
}

constexpr Word no_index = ~Word{0};

Word index_of(const FunctionCode& function, const Word* arguments) {
  Word index = 0;
  unsigned offset = 0;
  for (const arm::Range range : function.ranges) {
    if (RTRS_MISFIT(*arguments, range.kind, range.bits)) return no_index;
    index |= RTRS_PAYLOAD(*arguments++) << offset;
    offset += range.bits;
  }
  return index;
}

Word look_up(const rtrs_machine* m, const FunctionCode& function, const Word* arguments) {
  const Word index = index_of(function, arguments);
  return index == no_index ? 0 : RTRS_TABLE_TERM(m, function.table[index]);
}

Word cache_slot(const FunctionCode& function, const Word* arguments) {
  const Word index = index_of(function, arguments);
  return RTRS_SMALL(index == no_index ? 0 : function.first_cache_slot + index);
}

template <class... Words>
Word call_with(rtrs_any_function* primitive, rtrs_machine* m, Words... words) {
  return reinterpret_cast<Word (*)(rtrs_machine*, Words...)>(primitive)(m, words...);
}

Word call_primitive(rtrs_any_function* primitive, rtrs_machine* m, const Word* in, Cell count) {
  switch (count) {
    case 0:
      return call_with(primitive, m);
    case 1:
      return call_with(primitive, m, in[0]);
    case 2:
      return call_with(primitive, m, in[0], in[1]);
    case 3:
      return call_with(primitive, m, in[0], in[1], in[2]);
    case 4:
      return call_with(primitive, m, in[0], in[1], in[2], in[3]);
    default:
      return call_with(primitive, m, in[0], in[1], in[2], in[3], in[4]);
  }
}

Word run_leaf(rtrs_machine* m, const Bytecode& code, const FunctionCode& function,
              const Word* arguments, Word* scratch);

/// Runs one leaf function, or the big loop until a return address is not its own. `scratch` has
/// room for any instruction's inputs.
// NOLINTNEXTLINE(readability-function-cognitive-complexity,readability-function-size)
Word run(rtrs_machine* m, const Bytecode& code, const FunctionCode* leaf, Word* registers,
         Word* scratch) {
  const std::array<const Word*, space_count> spaces = {registers, code.literals.data(),
                                                       m->constants};
  const Cell* const cells = code.cells.data();
  const Cell* pc = cells + (leaf != nullptr ? leaf->entry : 0);
  Word* sp = m->sp;
  Word result = m->result;
  const auto in = [&](Cell index) {
    const Cell cell = pc[instruction_head + index];
    return spaces[cell & 3][cell >> 2];
  };
  const auto gather = [&](Word* into) {
    for (Cell i = 0, count = pc[3]; i < count; ++i) into[i] = in(i);
    return into;
  };
  if (leaf == nullptr) goto resume;

  for (;;) {
    {
      const Cell value = pc[2];
      const Cell count = pc[3];
      const Cell* const after = pc + instruction_head + count;
      const auto set = [&](Word word) { registers[pc[1]] = word; };
      const auto branch = [&](bool holds) { pc = cells + (holds ? value : after[0]); };
      switch (pc[0]) {
        case code_of(Op::Move):
          set(in(0));
          break;
        case code_of(Op::Build): {
          Word* node = RTRS_ALLOCATE(m, count + 1);
          node[0] = value;
          gather(node + 1);
          set(reinterpret_cast<Word>(node));
          break;
        }
        case pack_code:
          set(rtrs_build(m, value, gather(scratch)));
          break;
        case code_of(Op::Call):
          sp += after[0];
          *sp++ = RTRS_RETURN_ADDRESS(after[1]);
          [[fallthrough]];
        case code_of(Form::TailCall):
          gather(scratch);
          for (Cell i = 0; i < count; ++i) registers[i] = static_cast<volatile Word*>(scratch)[i];
          pc = cells + code.functions[value].entry;
          continue;
        case code_of(Op::Resume):
          if (RTRS_HEAP_IS_FULL(m)) goto collect;
          sp -= value + 1;
          set(result);
          break;
        case code_of(Op::CallLeaf):
          set(run_leaf(m, code, code.functions[value], gather(scratch), scratch));
          break;
        case code_of(Op::Primitive):
          set(call_primitive(code.primitives[value], m, gather(scratch), count));
          break;
        case code_of(Op::Lookup):
          set(look_up(m, code.functions[value], gather(scratch)));
          break;
        case code_of(Op::CacheSlot):
          set(cache_slot(code.functions[value], gather(scratch)));
          break;
        case code_of(Op::Cached):
          set(RTRS_CACHED(m, in(0)));
          break;
        case code_of(Op::Cache):
          RTRS_CACHE(m, in(0), in(1));
          break;
        case code_of(Op::SetConstant):
          rtrs_set_constant(m, value, in(0));
          break;
        case code_of(Op::Fill):
          RTRS_FILL(m, in(0), in(1), in(2));
          break;
        case code_of(Op::Length):
          set(RTRS_LIST_LENGTH(in(0)));
          break;
        case code_of(Op::Element):
          set(RTRS_LIST_AT(m, in(0), in(1)));
          break;
        case code_of(Op::Slice):
          set(rtrs_list_slice(m, in(0), in(1), in(2)));
          break;
        case code_of(Op::Join):
          set(rtrs_list_join(m, count / 3, gather(scratch)));
          break;
        case code_of(Op::Add):
          set(RTRS_ADD(in(0), in(1)));
          break;
        case code_of(Op::Subtract):
          set(RTRS_SUBTRACT(in(0), in(1)));
          break;
        case code_of(Op::Minimum):
          set(std::min(in(0), in(1)));
          break;
        case code_of(Op::Scale):
          set(RTRS_SCALE(in(0), value));
          break;
        case code_of(Op::Quotient):
          set(RTRS_QUOTIENT(in(0), arm::Stride::decode(value).kind,
                            arm::Stride::decode(value).length));
          break;
        case code_of(Op::Lower):
          set(RTRS_LOWER(in(0), in(1)));
          break;
        case code_of(Op::Raise):
          set(RTRS_RAISE(m, value, in(0), in(1)));
          break;
        case code_of(Op::CheckChain):
          RTRS_CHECK_CHAIN(m, value, in(0));
          break;
        case code_of(Op::LookUpMemo):
          if (m->memo_credit[pc[1]] <= 0) break;
          std::fill_n(scratch, 4, 0);
          gather(scratch);
          m->sp = sp;
          result = rtrs_auto_memo(m, pc[1], value, scratch[0], scratch[1], scratch[2], scratch[3]);
          sp = m->sp;
          if (result != 0) goto resume;
          break;
        case code_of(Op::SafePoint):
          if (RTRS_HEAP_IS_FULL(m) || RTRS_STACK_IS_FULL(m, sp)) {
            sp = gather(sp) + count;
            *sp++ = RTRS_RETURN_ADDRESS(value);
            result = 0;
            goto collect;
          }
          pc = after + instruction_head + count;
          continue;
        case restore_code:
          sp -= count + 1;
          for (Cell i = 0; i < count; ++i) registers[pc[instruction_head + i] >> 2] = sp[i];
          pc = cells + value;
          continue;
        case code_of(Op::Poll):
          RTRS_POLL(m);
          break;
        case code_of(Op::Store):
          sp[value] = in(0);
          break;
        case code_of(Op::Load):
          set(sp[value]);
          break;
        case code_of(Form::Return):
          result = in(0);
          if (leaf != nullptr) return result;
          goto resume;
        case code_of(Form::Jump):
          gather(scratch);
          for (Cell i = 0; i < count; ++i) registers[after[i]] = scratch[i];
          pc = cells + value;
          continue;
        case code_of(Form::Select):
          pc = cells + select(m, code.selects[value], in(0), registers);
          continue;
        case code_of(Form::IfSame):
          branch(in(0) == in(1));
          continue;
        case code_of(Form::IfEqual):
          branch(RTRS_EQUAL(m, in(0), in(1)));
          continue;
        case code_of(Form::IfLess):
          branch(in(0) < in(1));
          continue;
        case code_of(Form::IfList):
          branch(RTRS_IS_LIST(in(0)));
          continue;
        case code_of(Form::IfRangesEqual):
          branch(rtrs_ranges_equal(m, in(0), in(1), in(2), in(3), in(4)) != 0);
          continue;
        default:
          std::abort();
      }
      pc = after;
      continue;
    }
  collect:
    m->sp = sp;
    m->result = result;
    rtrs_safe_point(m);
    sp = m->sp;
    result = m->result;
  resume:
    if (RTRS_PAYLOAD(sp[-1]) < RTRS_FIRST_RETURN + code.leaf_count) {
      m->sp = sp;
      return result;
    }
    pc = cells + code.returns[RTRS_PAYLOAD(sp[-1]) - RTRS_FIRST_RETURN];
  }
}

Word run_leaf(rtrs_machine* m, const Bytecode& code, const FunctionCode& function,
              const Word* arguments, Word* scratch) {
  auto* registers = static_cast<Word*>(alloca((function.register_count + 1) * sizeof(Word)));
  for (Cell i = 0; i < function.arity; ++i)
    registers[i] = static_cast<const volatile Word*>(arguments)[i];
  return run(m, code, &function, registers, scratch);
}

}  // namespace

void execute_part(rtrs_machine* machine) {
  constexpr Cell memo_keys = 4;
  const auto& code = *static_cast<const Bytecode*>(machine->program->interpreter);
  auto* scratch = static_cast<Word*>(
      alloca((code.most_inputs + memo_keys + code.register_count) * sizeof(Word)));
  const Word return_address = RTRS_PAYLOAD(machine->sp[-1]) - RTRS_FIRST_RETURN;
  if (return_address >= code.leaf_count) {
    machine->result = run(machine, code, nullptr, scratch + code.most_inputs + memo_keys, scratch);
    return;
  }
  const FunctionCode& function = code.functions[code.returns[return_address]];
  Word* const arguments = machine->sp - 1 - function.arity;
  machine->result = run_leaf(machine, code, function, arguments, scratch);
  machine->sp = arguments;
}

}  // namespace trsc::interpret
