/* Loads a file's functions as a module, and gives the program their entry addresses. */
#include <string.h>

#include "bytecode/code_loader.h"

#define FUNCTION_FLAGS (RTRS_FUNCTION_LEAF | RTRS_FUNCTION_LOOP | RTRS_FUNCTION_BORROWED)
#define WIDEST_LOOK_UP 22
#define MOST_CACHE_SLOTS (1UL << 24)
#define LEAST_SCRATCH 5 /* for the operands of any primitive, and the keys of a memoised call */

static void load_primitives(rtrs_code_loader *c) {
  rtrs_loader *l = c->l;
  rtrs_any_function **code;
  unsigned i;
  c->primitive_count = rtrs_decode_count(l);
  c->primitives = rtrs_lend(l, c->primitive_count, sizeof(rtrs_primitive_info *));
  c->module->primitives = code = rtrs_keep(l, c->primitive_count, sizeof(rtrs_any_function *));
  for (i = 0; i < c->primitive_count; i++) {
    const char *name = rtrs_decode_name(l);
    c->primitives[i] = rtrs_find_primitive(name);
    if (!c->primitives[i]) rtrs_refuse(l, "this librtrs lacks its primitive '%.80s'", name);
    code[i] = c->primitives[i]->code;
  }
}

/* ---- What callers need to know ---- */

/* Gives null if the function has no such thing. *size is its number of entries. */
static rtrs_look_up *load_ranges(rtrs_code_loader *c, const rtrs_function *function, size_t *size) {
  rtrs_loader *l = c->l;
  const unsigned count = rtrs_decode_count(l);
  rtrs_look_up *look_up;
  unsigned *ranges, bits = 0, i;
  if (count == 0) return NULL;
  REQUIRE(l, count == SYMBOL_INFO(l, function->symbol)->arity, "a table has the wrong arity");
  ranges = rtrs_keep(l, count, 2 * sizeof *ranges);
  for (i = 0; i < count; i++) {
    ranges[2 * i] = rtrs_decode_kind(l);
    bits += ranges[2 * i + 1] =
        rtrs_decode_below(l, WIDEST_LOOK_UP - bits + 1, "a table is too large");
  }
  *size = (size_t)1 << bits;
  look_up = &APPEND(l, &c->look_ups, rtrs_look_up);
  look_up->ranges = ranges;
  return look_up;
}

/* An entry stands for a constant as RTRS_TABLE_TERM has it. */
static void load_table(rtrs_code_loader *c, rtrs_function *function) {
  rtrs_loader *l = c->l;
  size_t size, i;
  rtrs_look_up *table = load_ranges(c, function, &size);
  rtrs_word *entries;
  if (!table) return;
  REQUIRE(l, size <= (size_t)(l->end - l->at), "a table is longer than the file");
  table->entries = entries = rtrs_keep(l, size, sizeof *entries);
  for (i = 0; i < size; i++) {
    const unsigned form = rtrs_decode_number(l);
    entries[i] = form != RTRS_OPERAND_CONSTANT
                     ? rtrs_decode_literal(l, form)
                     : 4 * (1UL + l->first_constant +
                            rtrs_decode_below(l, l->constant_count, "there is no such constant"));
  }
  function->table = (unsigned)c->look_ups.count;
}

static void load_cache(rtrs_code_loader *c, rtrs_function *function) {
  rtrs_program *program = c->l->program;
  size_t size;
  rtrs_look_up *cache = load_ranges(c, function, &size);
  if (!cache) return;
  REQUIRE(c->l, c->l->form != RTRS_PLUG_IN && program->cache_size + size < MOST_CACHE_SLOTS,
          "a cache has no room");
  cache->first_slot = program->cache_size ? program->cache_size : 1;
  program->cache_size = cache->first_slot + (unsigned)size;
  function->cache = (unsigned)c->look_ups.count;
}

static void borrow(rtrs_loader *l, rtrs_function *function) {
  const rtrs_program *base = l->compiled;
  const unsigned index = RTRS_STORED_NUMBER(l->program, function->symbol) - RTRS_FIRST_SYMBOL;
  if (function->flags & RTRS_FUNCTION_LOOP) return;
  REQUIRE(l, index < base->symbol_count && base->symbols[index].entry,
          "the base has no such function");
  function->entry_address = SYMBOL_INFO(l, function->symbol)->entry = base->symbols[index].entry;
  REQUIRE(
      l,
      !(function->flags & RTRS_FUNCTION_LEAF) ||
          (base->call_leaf && base->returns[function->entry_address - RTRS_FIRST_RETURN].part == 0),
      "a function is no leaf in the base");
}

static void load_declaration(rtrs_code_loader *c, rtrs_function *function) {
  rtrs_loader *l = c->l;
  function->symbol = rtrs_decode_symbol(l);
  function->flags = rtrs_decode_below(l, FUNCTION_FLAGS + 1, "a function has no such flag");
  function->arity = rtrs_decode_number(l);
  REQUIRE(l,
          function->flags & RTRS_FUNCTION_LOOP ||
              function->arity == SYMBOL_INFO(l, function->symbol)->arity,
          "a function has the wrong arity");
  load_table(c, function);
  if (function->flags & RTRS_FUNCTION_BORROWED) {
    borrow(l, function);
    return;
  }
  REQUIRE(l, function->symbol >= RTRS_FIRST_SYMBOL + l->inherited->symbol_count,
          "a plug-in replaces a function of its base");
  load_cache(c, function);
  function->register_count = rtrs_decode_number(l);
  REQUIRE(l, function->register_count >= function->arity, "an argument has no register");
  if (function->register_count >= MOST_WORK) rtrs_exceed(l, "a function is too large to interpret");
}

/* ---- Bodies ---- */

/* A function's first safe point saves just its arguments, so that return address is its entry. */
static unsigned entry_of_body(rtrs_code_loader *c) {
  const rtrs_function *function = c->function;
  const rtrs_cell *first = CELLS(c) + function->place;
  unsigned address, i;
  if (function->flags & RTRS_FUNCTION_LEAF) {
    address = rtrs_resume_here(c);
    rtrs_put_head(c, RTRS_DO_ENTER_LEAF, function->arity, function->place);
    return address;
  }
  REQUIRE(c->l, first[CELL_OPERATION] == RTRS_DO_SAFE_POINT && first[CELL_COUNT] == function->arity,
          "a function starts with no safe point");
  for (i = 0; i < function->arity; i++)
    REQUIRE(c->l, first[CELL_INPUTS + i] >> 2 == i, "a function does not save its arguments");
  return first[CELL_VALUE];
}

static void load_body(rtrs_code_loader *c, rtrs_function *function) {
  rtrs_loader *l = c->l;
  size_t i;
  c->function = function;
  c->block_count = rtrs_decode_count(l);
  REQUIRE(l, c->block_count > 0, "a function has no code");
  c->block_places = rtrs_lend(l, c->block_count, sizeof *c->block_places);
  c->jumps.count = 0;
  function->place = HERE(c);
  for (c->block = 0; c->block < c->block_count; c->block++) {
    c->block_places[c->block] = HERE(c);
    while (!rtrs_load_instruction(c)) continue;
  }
  for (i = 0; i < c->jumps.count; i++) {
    rtrs_cell *cell = CELLS(c) + ((rtrs_cell *)c->jumps.items)[i];
    *cell = c->block_places[*cell];
  }
  function->entry_address = entry_of_body(c);
  if (function->flags & RTRS_FUNCTION_LEAF) {
    function->leaf_work += function->register_count;
    if (function->leaf_work > c->leaf_work) c->leaf_work = function->leaf_work;
  } else if (function->register_count > c->module->register_count) {
    c->module->register_count = function->register_count;
  }
  if (function->flags & RTRS_FUNCTION_LOOP) return;
  REQUIRE(l, !SYMBOL_INFO(l, function->symbol)->entry, "a symbol has two functions");
  SYMBOL_INFO(l, function->symbol)->entry = function->entry_address;
}

/* ---- The module ---- */

static void add_part(rtrs_code_loader *c) {
  rtrs_loader *l = c->l;
  const rtrs_program *base = l->compiled;
  rtrs_program *program = l->program;
  rtrs_return_info *returns =
      rtrs_keep_copy(l, base->returns, base->return_count, c->returns.count, sizeof *returns);
  rtrs_part **parts;
  unsigned part = 1, i;
  for (i = 0; i < base->return_count; i++) {
    if (returns[i].part >= part) part = returns[i].part + 1;
    returns[i].symbol = RTRS_STORED_SYMBOL(program, returns[i].symbol);
  }
  for (i = 0; i < c->returns.count; i++) {
    returns[base->return_count + i] = ((rtrs_return_info *)c->returns.items)[i];
    returns[base->return_count + i].part = part;
  }
  program->returns = returns;
  program->return_count = base->return_count + (unsigned)c->returns.count;
  parts = rtrs_keep_copy(l, base->parts, base->parts ? part : 0, 2, sizeof(rtrs_part *));
  parts[part] = rtrs_interpret;
  program->parts = parts;
  l->loaded->modules = rtrs_keep(l, part + 1UL, sizeof(rtrs_module *));
  for (i = 0; base->interpreter && i < part; i++)
    l->loaded->modules[i] = RTRS_LOADED(base)->modules[i];
  l->loaded->modules[part] = c->module;
}

static void finish_module(rtrs_code_loader *c) {
  rtrs_loader *l = c->l;
  rtrs_module *module = c->module;
  const size_t work = (size_t)module->scratch_size + module->register_count + c->leaf_work;
  /* Twice, since a callee may be entered with a full frame pushed. */
  const size_t slack = 2 * (c->most_pushed + 2 + RTRS_MEMO_FRAME);
  size_t i;
  if (work >= MOST_WORK) rtrs_exceed(l, "a function is too large to interpret");
  for (i = 0; i < c->calls.count; i++) {
    rtrs_cell *cell = CELLS(c) + ((rtrs_cell *)c->calls.items)[i];
    *cell = l->functions[*cell].place;
  }
  module->work_size = (unsigned)work;
  module->cells = rtrs_keep_copy(l, c->cells.items, c->cells.count, 0, sizeof(rtrs_cell));
  module->literals = rtrs_keep_copy(l, c->literals.items, c->literals.count, 0, sizeof(rtrs_word));
  module->look_ups =
      rtrs_keep_copy(l, c->look_ups.items, c->look_ups.count, 0, sizeof(rtrs_look_up));
  module->return_count = (unsigned)c->resumptions.count;
  module->resumptions =
      rtrs_keep_copy(l, c->resumptions.items, c->resumptions.count, 0, sizeof(rtrs_cell));
  /* Compiled code that looks at no limit may be entered with the interpreter's frame pushed. */
  l->program->stack_slack = l->compiled->stack_slack + (unsigned)slack;
  add_part(c);
}

void rtrs_load_functions(rtrs_loader *l) {
  rtrs_code_loader c;
  unsigned i;
  memset(&c, 0, sizeof c);
  c.l = l;
  c.module = &l->loaded->module;
  c.module->first_return = RTRS_FIRST_RETURN + l->compiled->return_count;
  c.module->scratch_size = LEAST_SCRATCH;
  load_primitives(&c);
  l->first_account = l->compiled->memo_account_count;
  l->account_count = rtrs_decode_count(l);
  REQUIRE(l, l->form != RTRS_PLUG_IN || l->account_count == 0, "a plug-in memoises");
  l->program->memo_account_count = l->first_account + l->account_count;
  l->function_count = rtrs_decode_count(l);
  l->functions = rtrs_lend(l, l->function_count, sizeof *l->functions);
  for (i = 0; i < l->function_count; i++) load_declaration(&c, &l->functions[i]);
  for (i = 0; i < l->function_count; i++)
    if (!(l->functions[i].flags & RTRS_FUNCTION_BORROWED)) load_body(&c, &l->functions[i]);
  finish_module(&c);
}
