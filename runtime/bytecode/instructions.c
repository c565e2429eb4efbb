/* Checks one instruction of a file, and turns it into cells. */
#include <string.h>

#include "bytecode/code_loader.h"

#define MOST_CELLS (1UL << 30)
#define DEEPEST_LEAF_CALLS 64
#define LONGEST_STRIDE 256
#define MOST_MEMO_KEYS 4

enum value { NONE, NUMBER, SYMBOL, FUNCTION, PRIMITIVE, CONSTANT, COUNT_KIND, SLOT, BLOCK };
enum { ANY = -1, IN_LEAF = 1, IN_BIG_LOOP = 2, ANYWHERE = 3 };

static const struct shape {
  enum value value;
  int inputs, has_result, homes;
} shapes[] = {
#define RTRS_INSTRUCTION(name, value, inputs, has_result, homes) {value, inputs, has_result, homes},
#include "bytecode/instructions.def"
#undef RTRS_INSTRUCTION
};

/* The instruction at hand. Its cells may move as more are put. */
#define OWN(c, start, cell) (CELLS(c)[(start) + (cell)])
#define IS_LEAF(function) (((function)->flags & RTRS_FUNCTION_LEAF) != 0)

void rtrs_put_cell(rtrs_code_loader *c, rtrs_cell cell) {
  REQUIRE(c->l, c->cells.count < MOST_CELLS, "the code is too long");
  APPEND(c->l, &c->cells, rtrs_cell) = cell;
}

void rtrs_put_head(rtrs_code_loader *c, unsigned operation, unsigned result, unsigned value) {
  rtrs_put_cell(c, operation);
  rtrs_put_cell(c, result);
  rtrs_put_cell(c, value);
  rtrs_put_cell(c, 0);
}

unsigned rtrs_resume_here(rtrs_code_loader *c) {
  rtrs_return_info *info = &APPEND(c->l, &c->returns, rtrs_return_info);
  info->symbol = c->function->symbol;
  APPEND(c->l, &c->resumptions, rtrs_cell) = HERE(c);
  return c->module->first_return + (unsigned)c->resumptions.count - 1;
}

unsigned rtrs_decode_register(rtrs_code_loader *c) {
  return rtrs_decode_below(c->l, c->function->register_count, "there is no such register");
}

/* So every loop can be interrupted. */
unsigned rtrs_decode_block(rtrs_code_loader *c) {
  const unsigned block = rtrs_decode_below(c->l, c->block_count, "there is no such block");
  if (block <= c->block) {
    const rtrs_cell first = CELLS(c)[c->block_places[block]];
    REQUIRE(c->l, first == RTRS_DO_SAFE_POINT || first == RTRS_DO_POLL, "a loop has no safe point");
  }
  return block;
}

void rtrs_put_jump(rtrs_code_loader *c, unsigned block) {
  APPEND(c->l, &c->jumps, rtrs_cell) = HERE(c);
  rtrs_put_cell(c, block);
}

static void note_pushed(rtrs_code_loader *c, size_t words) {
  if (words > c->most_pushed) c->most_pushed = words;
}

static unsigned take_slot(rtrs_code_loader *c) {
  const unsigned slot = rtrs_decode_below(c->l, MOST_WORK, "a frame is too large");
  note_pushed(c, slot + 1UL);
  return slot;
}

static unsigned take_constant(rtrs_loader *l) {
  return l->first_constant + rtrs_decode_below(l, l->constant_count, "there is no such constant");
}

static unsigned take_value(rtrs_code_loader *c, enum value value) {
  rtrs_loader *l = c->l;
  unsigned kind;
  switch (value) {
    case SYMBOL:
      return rtrs_decode_symbol(l);
    case FUNCTION:
      return rtrs_decode_below(l, l->function_count, "there is no such function");
    case PRIMITIVE:
      return rtrs_decode_below(l, c->primitive_count, "there is no such primitive");
    case CONSTANT:
      return take_constant(l);
    case COUNT_KIND:
      kind = rtrs_decode_kind(l);
      REQUIRE(l, l->program->layouts[kind - 1].form == RTRS_COUNT, "a layout is no count");
      return kind;
    case SLOT:
      return take_slot(c);
    case BLOCK:
      return rtrs_decode_block(c);
    default:
      return rtrs_decode_number(l);
  }
}

static rtrs_cell take_input(rtrs_code_loader *c) {
  rtrs_loader *l = c->l;
  const unsigned form =
      rtrs_decode_below(l, (unsigned long)RTRS_OPERAND_REGISTER + c->function->register_count,
                        "there is no such register");
  rtrs_word literal;
  if (form >= RTRS_OPERAND_REGISTER) return (form - RTRS_OPERAND_REGISTER) << 2 | IN_REGISTERS;
  if (form == RTRS_OPERAND_CONSTANT) return take_constant(l) << 2 | IN_CONSTANTS;
  literal = rtrs_decode_literal(l, form);
  APPEND(l, &c->literals, rtrs_word) = literal;
  return (rtrs_cell)(c->literals.count - 1) << 2 | IN_LITERALS;
}

static void require_inputs(rtrs_code_loader *c, rtrs_cell start, unsigned count) {
  REQUIRE(c->l, OWN(c, start, CELL_COUNT) == count,
          "an instruction has the wrong number of inputs");
}

static void finish_build(rtrs_code_loader *c, rtrs_cell start) {
  const rtrs_program *program = c->l->program;
  const unsigned symbol = OWN(c, start, CELL_VALUE);
  const rtrs_symbol_info *info = SYMBOL_INFO(c->l, symbol);
  require_inputs(c, start, info->arity);
  if (info->kind || info->arity == 0) {
    OWN(c, start, CELL_OPERATION) = RTRS_DO_PACK;
  } else {
    if (program->field_fits) OWN(c, start, CELL_OPERATION) = RTRS_DO_BUILD_TYPED;
    OWN(c, start, CELL_VALUE) =
        (rtrs_cell)RTRS_HEADER(RTRS_STORED_NUMBER(program, symbol), info->arity);
  }
}

static const rtrs_function *finish_call(rtrs_code_loader *c, rtrs_cell start, int is_leaf,
                                        unsigned if_borrowed) {
  const rtrs_function *callee = &c->l->functions[OWN(c, start, CELL_VALUE)];
  require_inputs(c, start, callee->arity);
  REQUIRE(c->l, IS_LEAF(callee) == is_leaf, "a call is of the wrong kind");
  if (callee->flags & RTRS_FUNCTION_BORROWED) {
    REQUIRE(c->l, callee->entry_address, "the base has no entry for a function");
    OWN(c, start, CELL_OPERATION) = if_borrowed;
    OWN(c, start, CELL_VALUE) = callee->entry_address;
  } else {
    APPEND(c->l, &c->calls, rtrs_cell) = start + CELL_VALUE;
  }
  return callee;
}

static void finish_framed_call(rtrs_code_loader *c, rtrs_cell start) {
  const unsigned frame_size = take_slot(c);
  rtrs_cell address;
  note_pushed(c, frame_size + finish_call(c, start, 0, RTRS_DO_CALL_BASE)->arity);
  rtrs_put_cell(c, frame_size);
  rtrs_put_cell(c, 0);
  address = rtrs_resume_here(c);
  CELLS(c)[HERE(c) - 1] = address;
  rtrs_put_head(c, RTRS_DO_RESUME, OWN(c, start, CELL_RESULT), frame_size);
}

/* Leaf functions call each other on the C stack, so they may only call earlier ones, and not
 * deeply.
 */
static void finish_leaf_call(rtrs_code_loader *c, rtrs_cell start) {
  const rtrs_function *callee = finish_call(c, start, 1, RTRS_DO_CALL_BASE_LEAF);
  rtrs_function *caller = c->function;
  if (callee->flags & RTRS_FUNCTION_BORROWED) return;
  rtrs_put_cell(c, caller->register_count);
  if (!IS_LEAF(caller)) return;
  REQUIRE(c->l, callee < caller && callee->leaf_depth < DEEPEST_LEAF_CALLS,
          "leaf functions call each other too deeply");
  if (callee->leaf_depth >= caller->leaf_depth) caller->leaf_depth = callee->leaf_depth + 1;
  if (callee->leaf_work > caller->leaf_work) caller->leaf_work = callee->leaf_work;
}

static void finish_primitive(rtrs_code_loader *c, rtrs_cell start) {
  static const char *const at_once[] = {"int_add", "int_sub", "int_lt", "int_le"};
  const rtrs_primitive_info *primitive = c->primitives[OWN(c, start, CELL_VALUE)];
  unsigned i;
  require_inputs(c, start, primitive->arity);
  for (i = 0; i < sizeof at_once / sizeof *at_once; i++)
    if (!strcmp(primitive->name, at_once[i])) OWN(c, start, CELL_OPERATION) = RTRS_DO_INT_ADD + i;
}

static void finish_look_up(rtrs_code_loader *c, rtrs_cell start) {
  const rtrs_function *owner = &c->l->functions[OWN(c, start, CELL_VALUE)];
  const unsigned index =
      OWN(c, start, CELL_OPERATION) == RTRS_DO_LOOK_UP ? owner->table : owner->cache;
  REQUIRE(c->l, index > 0, "a function has no such table");
  require_inputs(c, start, SYMBOL_INFO(c->l, owner->symbol)->arity);
  OWN(c, start, CELL_VALUE) = index - 1;
}

static void finish_safe_point(rtrs_code_loader *c, rtrs_cell start) {
  const unsigned count = OWN(c, start, CELL_COUNT), address = rtrs_resume_here(c);
  unsigned i;
  note_pushed(c, count);
  OWN(c, start, CELL_VALUE) = address;
  rtrs_put_head(c, RTRS_DO_RESTORE, 0, start);
  CELLS(c)[HERE(c) - 1] = count;
  for (i = 0; i < count; i++) {
    const rtrs_cell input = OWN(c, start, CELL_INPUTS + i);
    REQUIRE(c->l, (input & 3) == IN_REGISTERS, "a safe point saves what is no register");
    rtrs_put_cell(c, input >> 2);
  }
}

static void finish_memo_look_up(rtrs_code_loader *c, rtrs_cell start) {
  rtrs_loader *l = c->l;
  REQUIRE(l, OWN(c, start, CELL_COUNT) <= MOST_MEMO_KEYS, "a memoised call has too many keys");
  OWN(c, start, CELL_RESULT) =
      l->first_account + rtrs_decode_below(l, l->account_count, "there is no such account");
  /* Compiled code counts its sites from 0. */
  OWN(c, start, CELL_VALUE) = MOST_CELLS + start;
}

/* A jump that moves nothing to the next block is left out. */
static void finish_jump(rtrs_code_loader *c, rtrs_cell start) {
  unsigned count = OWN(c, start, CELL_COUNT);
  if (count == 0 && OWN(c, start, CELL_VALUE) == c->block + 1 &&
      start > c->block_places[c->block]) {
    c->cells.count = start;
    c->jumps.count--;
  }
  for (; count > 0; count--) rtrs_put_cell(c, rtrs_decode_register(c));
}

static void finish(rtrs_code_loader *c, rtrs_cell start) {
  const rtrs_program *program = c->l->program;
  const unsigned operation = OWN(c, start, CELL_OPERATION), value = OWN(c, start, CELL_VALUE);
  switch (operation) {
    case RTRS_DO_BUILD:
      finish_build(c, start);
      break;
    case RTRS_DO_CALL:
      finish_framed_call(c, start);
      break;
    case RTRS_DO_TAIL_CALL:
      note_pushed(c, finish_call(c, start, 0, RTRS_DO_TAIL_CALL_BASE)->arity);
      break;
    case RTRS_DO_CALL_LEAF:
      finish_leaf_call(c, start);
      break;
    case RTRS_DO_PRIMITIVE:
      finish_primitive(c, start);
      break;
    case RTRS_DO_LOOK_UP:
    case RTRS_DO_CACHE_SLOT:
      finish_look_up(c, start);
      break;
    case RTRS_DO_CACHED:
    case RTRS_DO_CACHE:
      REQUIRE(c->l, c->function->cache, "a function has no cache");
      break;
    case RTRS_DO_FILL:
      if (program->field_fits) OWN(c, start, CELL_OPERATION) = RTRS_DO_FILL_TYPED;
      break;
    case RTRS_DO_JOIN:
      REQUIRE(c->l, OWN(c, start, CELL_COUNT) % 3 == 0, "a join lacks part of a piece");
      break;
    case RTRS_DO_QUOTIENT:
      rtrs_put_cell(c, rtrs_decode_below(c->l, LONGEST_STRIDE, "a stride is too long"));
      REQUIRE(c->l, CELLS(c)[HERE(c) - 1] > 0, "a stride is empty");
      break;
    case RTRS_DO_REDIRECT:
      require_inputs(c, start, SYMBOL_INFO(c->l, value)->arity);
      note_pushed(c, OWN(c, start, CELL_COUNT));
      /* Fall through. */
    case RTRS_DO_CHECK_CHAIN:
      OWN(c, start, CELL_VALUE) = RTRS_STORED_NUMBER(program, value);
      break;
    case RTRS_DO_LOOK_UP_MEMO:
      finish_memo_look_up(c, start);
      break;
    case RTRS_DO_SAFE_POINT:
      finish_safe_point(c, start);
      break;
    case RTRS_DO_RETURN:
      if (IS_LEAF(c->function)) OWN(c, start, CELL_OPERATION) = RTRS_DO_LEAVE_LEAF;
      break;
    case RTRS_DO_JUMP:
      finish_jump(c, start);
      break;
    case RTRS_DO_SELECT:
      rtrs_load_cases(c);
      break;
    default:
      if (shapes[operation].value == BLOCK) rtrs_put_jump(c, rtrs_decode_block(c));
  }
}

int rtrs_load_instruction(rtrs_code_loader *c) {
  rtrs_loader *l = c->l;
  const rtrs_cell start = HERE(c);
  const unsigned operation =
      rtrs_decode_below(l, RTRS_INSTRUCTION_COUNT, "there is no such instruction");
  const struct shape *shape = &shapes[operation];
  unsigned count;
  REQUIRE(l, shape->homes & (IS_LEAF(c->function) ? IN_LEAF : IN_BIG_LOOP),
          "an instruction stands in the wrong kind of function");
  rtrs_put_cell(c, operation);
  rtrs_put_cell(c, shape->has_result ? rtrs_decode_register(c) : 0);
  (shape->value == BLOCK ? rtrs_put_jump : rtrs_put_cell)(c, take_value(c, shape->value));
  rtrs_put_cell(c, count = rtrs_decode_count(l));
  if (shape->inputs != ANY) require_inputs(c, start, (unsigned)shape->inputs);
  if (count > c->module->scratch_size) c->module->scratch_size = count;
  for (; count > 0; count--) rtrs_put_cell(c, take_input(c));
  finish(c, start);
  return operation >= RTRS_DO_RETURN && operation <= RTRS_DO_IF_RANGES_EQUAL;
}
