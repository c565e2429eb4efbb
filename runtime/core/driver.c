/* Runs the program's parts and term code, and serves their safe points. */
#include "core/core.h"

#define IS_INTERRUPTED(m) (!SHARED_LOAD((m)->heap_limit))

void rtrs_safe_point(rtrs_machine *m) {
  core *c = CORE(m);
  assert(IS_RETURN_ADDRESS(m->sp[-1]));
  /* Since the last one, code has taken no more than the slack that the program declares. */
  assert(STACK_DEPTH(c) <= STACK_REACH(c));
  assert(m->hp <= c->nursery.space + c->nursery.span);
  c->last_address = m->sp[-1];
  c->stack.in_use = STACK_DEPTH(c);
  c->settled = 1;
  if (IS_INTERRUPTED(m)) rtrs_poll(m);
  if (NURSERY_IS_FULL(c) || c->collect_always) rtrs_empty_nursery(c);
  rtrs_fit_stack(c, 0);
  c->stack.in_use = STACK_REACH(c);
  c->settled = 0;
}

void rtrs_make_room(rtrs_engine *e) {
  core *c = CORE(e);
  c->moving_calls++;
  if (RTRS_UNLIKELY(IS_INTERRUPTED(&e->machine))) rtrs_poll(&e->machine);
  if (RTRS_UNLIKELY(NURSERY_IS_FULL(c)) && !c->in_part) rtrs_empty_nursery(c);
}

void rtrs_collect(rtrs_engine *e, int major) {
  core *c = CORE(e);
  c->moving_calls++;
  if (!c->in_part) rtrs_empty_nursery(c);
  if (major) rtrs_collect_heap(c, 0);
}

static void run_until_stop(core *c) {
  rtrs_machine *m = MACHINE(c);
  const rtrs_program *program = m->program;
  for (;;) {
    const rtrs_word address = RTRS_PAYLOAD(m->sp[-1]);
    assert(IS_RETURN_ADDRESS(m->sp[-1]));
    assert(address < RTRS_FIRST_RETURN + program->return_count);
    if (address >= RTRS_FIRST_RETURN)
      program->parts[program->returns[address - RTRS_FIRST_RETURN].part](m);
    else if (address == RTRS_RETURN_MEMO)
      rtrs_keep_result(c);
    else if (address == RTRS_RETURN_BARRIER)
      m->sp[-1] = c->stack.barriers[--c->stack.barrier_count].address;
    else
      return;
  }
}

static void replace_arguments(rtrs_engine *e, size_t count, rtrs_word term) {
  e->arguments.count -= count;
  RTRS_PUSH(e, term);
}

static const rtrs_word *top_arguments(const rtrs_engine *e, size_t count) {
  assert(count <= e->arguments.count);
  return count ? e->arguments.words + e->arguments.count - count : NULL;
}

/* The limit is rounded, so that a host that calls from about the same depth seldom moves it. */
static void limit_c_stack(core *c) {
  const size_t limit = (C_STACK_POSITION(c) | (KILOBYTES(1) - 1)) - c->c_stack_room;
  if (limit == c->c_stack_limit) return;
  c->c_stack_limit = limit;
  rtrs_set_heap_limit(c, c->nursery.limit);
}

static void call(core *c, const rtrs_symbol_info *function) {
  rtrs_engine *e = &c->engine;
  rtrs_machine *m = &e->machine;
  const rtrs_word *arguments = top_arguments(e, function->arity);
  rtrs_word result;
  unsigned i;
  if (c->in_part)
    rtrs_raise(e, RTRS_FAULT_INPUT,
               "can't rewrite '%.80s' from within an extern function: use a second engine",
               function->name);
  if ((size_t)(m->stack_limit - m->sp) < (size_t)function->arity + 2)
    rtrs_fit_stack(c, (size_t)function->arity + 2);
  c->stack.in_use = STACK_REACH(c);
  c->in_part = 1;
  c->memo_gave_way = 0;
  limit_c_stack(c);
  *m->sp++ = RTRS_RETURN_ADDRESS(RTRS_RETURN_STOP);
  for (i = 0; i < function->arity; i++) *m->sp++ = arguments[i];
  *m->sp++ = c->last_address = RTRS_RETURN_ADDRESS(function->entry);
  KEEP_ORDER();
  e->arguments.count -= function->arity;
  run_until_stop(c);
  c->in_part = 0;
  result = m->result;
  assert(result != 0);
  m->result = 0;
  rtrs_reset_stack(c);
  RTRS_PUSH(e, result);
}

static void build(rtrs_engine *e, unsigned symbol, size_t arity) {
  replace_arguments(e, arity, rtrs_build(&e->machine, symbol, top_arguments(e, arity)));
}

void rtrs_apply(rtrs_engine *e, unsigned symbol) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
  rtrs_make_room(e);
  if (info->entry)
    call(CORE(e), info);
  else
    build(e, symbol, info->arity);
}

static void run_operation(rtrs_engine *e, unsigned instruction, const rtrs_roots *words,
                          int rewrite) {
  const unsigned operation = instruction & 7, operand = instruction >> 3;
  const rtrs_text *texts = e->machine.program->texts;
  if (operation == RTRS_OP_APPLY && rewrite) {
    rtrs_apply(e, operand);
    return;
  }
  rtrs_make_room(e);
  switch (operation) {
    case RTRS_OP_LIST:
      replace_arguments(e, operand, rtrs_list_from_words(e, operand, top_arguments(e, operand)));
      break;
    case RTRS_OP_INTEGER:
      RTRS_PUSH(e, rtrs_integer_from_text(e, texts[operand].bytes, texts[operand].size));
      break;
    case RTRS_OP_STRING:
      RTRS_PUSH(e, rtrs_string_from_bytes(e, texts[operand].bytes, texts[operand].size));
      break;
    case RTRS_OP_CONSTANT:
      RTRS_PUSH(e, words ? words->words[operand] : e->machine.constants[operand]);
      break;
    default:
      build(e, operand, rtrs_symbol_info_of(e, operand)->arity);
  }
}

/* Gives the length of the code to skip. */
static unsigned try_skip(rtrs_engine *e, const unsigned *skip) {
  const rtrs_word tested = e->arguments.words[e->arguments.count - 1 - (skip[1] >> 3)];
  if (rtrs_view_symbol(e, tested) != skip[2] >> 3) return 0;
  RTRS_PUSH(e, tested);
  return skip[3] >> 3;
}

const unsigned *rtrs_run_code(rtrs_engine *e, const unsigned *code, const rtrs_roots *words,
                              enum rtrs_code_mode mode) {
  const unsigned wrapper = mode == RTRS_CODE_INPUT ? e->machine.program->input_function : 0;
  const int rewrite = mode != RTRS_CODE_AS_WRITTEN && !wrapper;
  unsigned instruction = 0;
  if (mode == RTRS_CODE_INPUT) rtrs_renew_memo_credit(CORE(e));
  /* The last job's bailouts and misfits should not slow down a short one. */
  if (mode == RTRS_CODE_INPUT && !CORE(e)->in_part) {
    e->machine.back_off = 0;
    rtrs_review_misfits(CORE(e));
  }
  for (; (*code & 7) != RTRS_OP_END; code++) {
    unsigned times = 1;
    if (*code == RTRS_OP_SKIP) {
      code += RTRS_SKIP_SIZE - 1 + (rewrite ? try_skip(e, code) : 0);
      continue;
    }
    if ((*code & 7) == RTRS_OP_REPEAT)
      times = *code >> 3;
    else
      instruction = *code;
    while (times-- > 0) run_operation(e, instruction, words, rewrite);
  }
  if (wrapper) rtrs_apply(e, wrapper);
  rtrs_roots_trim(e, &e->arguments);
  return code + 1;
}
