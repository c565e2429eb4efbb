/* The interpreter. It keeps frames on the control stack just as compiled code does, so either
   calls the other by pushing an entry address and leaving its part.

   Registers lie on the C stack, where the collector sees them. Arguments are copied through
   volatile, as a call of memcpy costs more than their few words. */
#include <stdarg.h>
#include <stdlib.h>

#include "bytecode/module.h"
#include "rtrs/code.h"

#if defined(__GNUC__) && !defined(__TINYC__)
#define ON_C_STACK(words) __builtin_alloca((words) * sizeof(rtrs_word))
#else
#include <alloca.h>
#define ON_C_STACK(words) alloca((words) * sizeof(rtrs_word))
#endif

#define LONGEST_SCAN 6
#define NO_INDEX (~(rtrs_word)0)
#define MEMO_KEYS 4

/* ---- Selects ---- */

/* Gives the case's place, or 0. */
static RTRS_ALWAYS_INLINE rtrs_cell find_case(const rtrs_cell *cases, size_t count, rtrs_word key) {
  while (count > LONGEST_SCAN) {
    const size_t half = count / 2;
    if (cases[2 * half] > key) {
      count = half;
    } else {
      cases += 2 * half;
      count -= half;
    }
  }
  for (; count > 0; count--, cases += 2)
    if (cases[0] == key) return cases[1];
  return 0;
}

static RTRS_ALWAYS_INLINE rtrs_cell select_case(rtrs_machine *m, const rtrs_cell *cells,
                                                const rtrs_cell *select, rtrs_word term,
                                                rtrs_word *registers) {
  const rtrs_cell *counts = select + CELL_INPUTS + 1, *cases = counts + CASE_GROUPS, *found, *field;
  rtrs_cell place, left;
  if (RTRS_IS_NODE(term)) {
    place = find_case(cases, counts[NODE_CASES], RTRS_NODE(term)[0]);
    if (!place) return select[CELL_VALUE];
    found = cells + place;
    for (left = found[1], field = found + 2; left > 0; left--, field += 2)
      registers[field[1]] = RTRS_NODE(term)[field[0] + 1];
    return found[0];
  }
  cases += 2 * (size_t)counts[NODE_CASES];
  place = find_case(cases, counts[CONSTANT_CASES], term);
  if (place) return place;
  place =
      find_case(cases + 2 * (size_t)counts[CONSTANT_CASES], counts[PACKED_CASES], RTRS_TAG(term));
  found = cells + place;
  if (!place || term == found[-2]) return select[CELL_VALUE];
  for (left = found[1], field = found + 2; left > 0; left--, field += 2) {
    registers[field[1]] = found[-1] ? RTRS_LOWER(term, RTRS_SMALL(1))
                                    : rtrs_view_argument(RTRS_ENGINE(m), term, field[0]);
  }
  return found[0];
}

/* ---- Other steps ---- */

static rtrs_word index_of(const rtrs_look_up *look_up, const rtrs_word *arguments, size_t count) {
  const unsigned *range = look_up->ranges;
  rtrs_word index = 0;
  unsigned offset = 0;
  for (; count > 0; count--, range += 2) {
    if (RTRS_MISFIT(*arguments, range[0], range[1])) return NO_INDEX;
    index |= RTRS_PAYLOAD(*arguments++) << offset;
    offset += range[1];
  }
  return index;
}

#define WORD rtrs_word
#define CALL_WITH(words, arguments) ((rtrs_word(*) words)primitive) arguments

static rtrs_word call_primitive(rtrs_any_function *primitive, rtrs_machine *m, const rtrs_word *in,
                                size_t count) {
  switch (count) {
    case 0:
      return CALL_WITH((rtrs_machine *), (m));
    case 1:
      return CALL_WITH((rtrs_machine *, WORD), (m, in[0]));
    case 2:
      return CALL_WITH((rtrs_machine *, WORD, WORD), (m, in[0], in[1]));
    case 3:
      return CALL_WITH((rtrs_machine *, WORD, WORD, WORD), (m, in[0], in[1], in[2]));
    case 4:
      return CALL_WITH((rtrs_machine *, WORD, WORD, WORD, WORD), (m, in[0], in[1], in[2], in[3]));
    default:
      return CALL_WITH((rtrs_machine *, WORD, WORD, WORD, WORD, WORD),
                       (m, in[0], in[1], in[2], in[3], in[4]));
  }
}

/* A hole is checked when it is filled. */
static void check_field(rtrs_machine *m, rtrs_word header, size_t index, rtrs_word term) {
  if (term && !m->program->field_fits((unsigned)(header >> 8), index, term)) m->has_misfits = 1;
}

/* ---- The loop ---- */

#define VALUE pc[CELL_VALUE]
#define COUNT pc[CELL_COUNT]
#define AFTER (pc + CELL_INPUTS + COUNT)
#define IN(i) spaces[pc[CELL_INPUTS + (i)] & 3][pc[CELL_INPUTS + (i)] >> 2]
#define GATHER(into) \
  for (i = 0, count = COUNT; i < count; i++) (into)[i] = IN(i)
/* For an instruction with this many cells after its head. */
#define NEXT(more)            \
  pc += CELL_INPUTS + (more); \
  continue
#define SET(word, more)                \
  registers[pc[CELL_RESULT]] = (word); \
  NEXT(more)
#define BRANCH(holds, inputs)                                  \
  pc = cells + ((holds) ? VALUE : pc[CELL_INPUTS + (inputs)]); \
  continue
#define ARE_SMALL(a, b) (RTRS_IS_SMALL(a) && RTRS_IS_SMALL(b))
#define IS_NEGATIVE(word) ((ptrdiff_t)(word) < 0)

/* Runs a leaf function from `pc`. If that is null, it runs the big loop until a return address is
   not the module's. `scratch` has room for any instruction's inputs. */
/* NOLINTNEXTLINE(readability-function-cognitive-complexity,readability-function-size) */
static rtrs_word run(rtrs_machine *m, const rtrs_module *module, const rtrs_cell *pc,
                     rtrs_word *registers, rtrs_word *scratch) {
  const rtrs_cell *const cells = module->cells;
  const rtrs_word *spaces[SPACE_COUNT];
  rtrs_word *sp = m->sp, *node, result = m->result, a, b;
  size_t i, count;
  spaces[IN_REGISTERS] = registers;
  spaces[IN_LITERALS] = module->literals;
  spaces[IN_CONSTANTS] = m->constants;
  if (!pc) goto resume;
  for (;;) {
    switch (pc[CELL_OPERATION]) {
      case RTRS_DO_MOVE:
        SET(IN(0), 1);
      case RTRS_DO_BUILD_TYPED:
        for (i = 0; i < COUNT && !m->has_misfits; i++) check_field(m, VALUE, i, IN(i));
        /* Fall through. */
      case RTRS_DO_BUILD:
        node = RTRS_ALLOCATE(m, COUNT + 1);
        node[0] = VALUE;
        GATHER(node + 1);
        SET((rtrs_word)node, count);
      case RTRS_DO_PACK:
        GATHER(scratch);
        SET(rtrs_build(m, VALUE, scratch), count);

      case RTRS_DO_CALL:
        sp += AFTER[0];
        *sp++ = RTRS_RETURN_ADDRESS(AFTER[1]);
        /* Fall through. */
      case RTRS_DO_TAIL_CALL:
        GATHER(scratch);
        for (i = 0; i < count; i++) registers[i] = ((volatile rtrs_word *)scratch)[i];
        pc = cells + VALUE;
        continue;
      case RTRS_DO_RESUME:
        if (RTRS_HEAP_IS_FULL(m)) goto collect;
        sp -= VALUE + 1;
        SET(result, 0);
      case RTRS_DO_RETURN:
        result = IN(0);
        goto resume;
      case RTRS_DO_STORE:
        sp[VALUE] = IN(0);
        NEXT(1);
      case RTRS_DO_LOAD:
        SET(sp[VALUE], 0);

      case RTRS_DO_CALL_LEAF:
        node = registers + AFTER[0];
        GATHER(node);
        SET(run(m, module, cells + VALUE, node, scratch), count + 1);
      case RTRS_DO_ENTER_LEAF:
        count = pc[CELL_RESULT];
        sp -= count + 1;
        for (i = 0; i < count; i++) registers[i] = ((volatile rtrs_word *)sp)[i];
        result = run(m, module, cells + VALUE, registers, scratch);
        goto resume;
      case RTRS_DO_LEAVE_LEAF:
        return IN(0);

      case RTRS_DO_CALL_BASE:
        sp += AFTER[0];
        *sp++ = RTRS_RETURN_ADDRESS(AFTER[1]);
        /* Fall through. */
      case RTRS_DO_TAIL_CALL_BASE:
        a = VALUE;
        goto call_entry;
      case RTRS_DO_REDIRECT:
        a = m->redirects[VALUE];
        if (a) goto call_entry;
        NEXT(COUNT);
      case RTRS_DO_CALL_BASE_LEAF:
        GATHER(scratch);
        SET(m->program->call_leaf(m, VALUE, scratch), count);

      case RTRS_DO_INT_ADD:
        a = IN(0), b = IN(1);
        if (!ARE_SMALL(a, b) || IS_NEGATIVE(~(a ^ b) & (a ^ RTRS_ADD(a, b)))) goto primitive;
        SET(RTRS_ADD(a, b), 2);
      case RTRS_DO_INT_SUB:
        a = IN(0), b = IN(1);
        if (!ARE_SMALL(a, b) || IS_NEGATIVE((a ^ b) & (a ^ RTRS_SUBTRACT(a, b)))) goto primitive;
        SET(RTRS_SUBTRACT(a, b), 2);
      case RTRS_DO_INT_LT:
        a = IN(0), b = IN(1);
        if (!ARE_SMALL(a, b)) goto primitive;
        SET((ptrdiff_t)a < (ptrdiff_t)b ? IN(2) : IN(3), 4);
      case RTRS_DO_INT_LE:
        a = IN(0), b = IN(1);
        if (!ARE_SMALL(a, b)) goto primitive;
        SET((ptrdiff_t)a <= (ptrdiff_t)b ? IN(2) : IN(3), 4);
      case RTRS_DO_PRIMITIVE:
      primitive:
        GATHER(scratch);
        SET(call_primitive(module->primitives[VALUE], m, scratch, count), count);

      case RTRS_DO_LOOK_UP:
        GATHER(scratch);
        a = index_of(&module->look_ups[VALUE], scratch, count);
        b = a == NO_INDEX ? 0 : module->look_ups[VALUE].entries[a];
        SET(RTRS_TABLE_TERM(m, b), count);
      case RTRS_DO_CACHE_SLOT:
        GATHER(scratch);
        a = index_of(&module->look_ups[VALUE], scratch, count);
        SET(RTRS_SMALL(a == NO_INDEX ? 0 : module->look_ups[VALUE].first_slot + a), count);
      case RTRS_DO_CACHED:
        SET(RTRS_CACHED(m, IN(0)), 1);
      case RTRS_DO_CACHE:
        a = IN(0), b = IN(1);
        RTRS_CACHE(m, a, b);
        NEXT(2);
      case RTRS_DO_SET_CONSTANT:
        rtrs_set_constant(m, VALUE, IN(0));
        NEXT(1);
      case RTRS_DO_LOOK_UP_MEMO:
        if (m->memo_credit[pc[CELL_RESULT]] > 0) {
          for (i = 0; i < MEMO_KEYS; i++) scratch[i] = i < COUNT ? IN(i) : 0;
          m->sp = sp;
          result = rtrs_auto_memo(m, pc[CELL_RESULT], VALUE, scratch[0], scratch[1], scratch[2],
                                  scratch[3]);
          sp = m->sp;
          if (result) goto resume;
        }
        NEXT(COUNT);
      case RTRS_DO_FILL_TYPED:
        check_field(m, RTRS_NODE(IN(0))[0], IN(1) >> 2, IN(2));
        /* Fall through. */
      case RTRS_DO_FILL:
        a = IN(0), b = IN(1);
        RTRS_FILL(m, a, b, IN(2));
        NEXT(3);

      case RTRS_DO_LENGTH:
        SET(RTRS_LIST_LENGTH(IN(0)), 1);
      case RTRS_DO_ELEMENT:
        a = IN(0), b = IN(1);
        SET(RTRS_LIST_AT(m, a, b), 2);
      case RTRS_DO_SLICE:
        SET(rtrs_list_slice(m, IN(0), IN(1), IN(2)), 3);
      case RTRS_DO_JOIN:
        GATHER(scratch);
        SET(rtrs_list_join(m, count / 3, scratch), count);

      case RTRS_DO_ADD:
        SET(RTRS_ADD(IN(0), IN(1)), 2);
      case RTRS_DO_SUBTRACT:
        SET(RTRS_SUBTRACT(IN(0), IN(1)), 2);
      case RTRS_DO_MINIMUM:
        a = IN(0), b = IN(1);
        SET(RTRS_MINIMUM(a, b), 2);
      case RTRS_DO_SCALE:
        SET(RTRS_SCALE(IN(0), VALUE), 1);
      case RTRS_DO_QUOTIENT:
        a = IN(0);
        SET(RTRS_QUOTIENT(a, VALUE, pc[CELL_INPUTS + 1]), 2);
      case RTRS_DO_LOWER:
        SET(RTRS_LOWER(IN(0), IN(1)), 2);
      case RTRS_DO_RAISE:
        a = IN(0), b = IN(1);
        SET(RTRS_RAISE(m, VALUE, a, b), 2);
      case RTRS_DO_CHECK_CHAIN:
        RTRS_CHECK_CHAIN(m, VALUE, IN(0));
        NEXT(1);

      case RTRS_DO_SAFE_POINT:
        if (!RTRS_HEAP_IS_FULL(m) && !RTRS_STACK_IS_FULL(m, sp)) {
          NEXT(CELL_INPUTS + 2 * (size_t)COUNT);
        }
        GATHER(sp);
        sp += count;
        *sp++ = RTRS_RETURN_ADDRESS(VALUE);
        result = 0;
        goto collect;
      case RTRS_DO_RESTORE:
        count = COUNT;
        sp -= count + 1;
        for (i = 0; i < count; i++) registers[pc[CELL_INPUTS + i]] = sp[i];
        pc = cells + VALUE;
        continue;
      case RTRS_DO_POLL:
        RTRS_POLL(m);
        NEXT(0);

      case RTRS_DO_JUMP:
        GATHER(scratch);
        for (i = 0; i < count; i++) registers[pc[CELL_INPUTS + count + i]] = scratch[i];
        pc = cells + VALUE;
        continue;
      case RTRS_DO_SELECT:
        pc = cells + select_case(m, cells, pc, IN(0), registers);
        continue;
      case RTRS_DO_IF_SAME:
        BRANCH(IN(0) == IN(1), 2);
      case RTRS_DO_IF_EQUAL:
        a = IN(0), b = IN(1);
        BRANCH(RTRS_EQUAL(m, a, b), 2);
      case RTRS_DO_IF_LESS:
        BRANCH(IN(0) < IN(1), 2);
      case RTRS_DO_IF_LIST:
        a = IN(0);
        BRANCH(RTRS_IS_LIST(a), 1);
      case RTRS_DO_IF_RANGES_EQUAL:
        BRANCH(rtrs_ranges_equal(m, IN(0), IN(1), IN(2), IN(3), IN(4)), 5);
      default:
        abort();
    }
  call_entry:
    GATHER(sp);
    sp += count;
    *sp++ = RTRS_RETURN_ADDRESS(a);
    result = 0;
    goto resume;
  collect:
    m->sp = sp;
    m->result = result;
    rtrs_safe_point(m);
    sp = m->sp;
    result = m->result;
  resume:
    a = RTRS_PAYLOAD(sp[-1]) - module->first_return;
    if (a >= module->return_count) {
      m->sp = sp;
      return result;
    }
    pc = cells + module->resumptions[a];
  }
}

static const rtrs_module *module_of(const rtrs_machine *m, rtrs_word return_address) {
  const rtrs_program *program = m->program;
  return RTRS_LOADED(program)->modules[program->returns[return_address - RTRS_FIRST_RETURN].part];
}

void rtrs_interpret(rtrs_machine *m) {
  const rtrs_module *module = module_of(m, RTRS_PAYLOAD(m->sp[-1]));
  rtrs_word *work = ON_C_STACK(module->work_size);
  m->result = run(m, module, NULL, work + module->scratch_size, work);
}

rtrs_word rtrs_call_replacement(rtrs_machine *m, unsigned number, ...) {
  const unsigned entry = m->redirects[number];
  const rtrs_module *module = module_of(m, entry);
  const rtrs_cell *enter = module->cells + module->resumptions[entry - module->first_return];
  rtrs_word *work = ON_C_STACK(module->work_size), *registers = work + module->scratch_size;
  va_list arguments;
  unsigned i;
  va_start(arguments, number);
  for (i = 0; i < enter[CELL_RESULT]; i++) registers[i] = va_arg(arguments, rtrs_word);
  va_end(arguments);
  return run(m, module, module->cells + enter[CELL_VALUE], registers, work);
}
