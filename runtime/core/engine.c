/* Making and destroying engines. */
#include "core/core.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned long number_from_environment(const char *name) {
  const char *text = getenv(name);
  return text ? strtoul(text, NULL, 10) : 0;
}

static void build_constants(rtrs_engine *e, rtrs_roots *constants) {
  const rtrs_program *program = e->machine.program;
  const unsigned *code = program->constant_code;
  unsigned i;
  rtrs_roots_resize(e, constants, program->constant_count);
  for (i = 0; i < program->built_constant_count; i++) {
    code = rtrs_run_code(e, code, constants, RTRS_CODE_PLAIN);
    rtrs_roots_set(e, constants, code[-1] >> 3, RTRS_POP(e));
  }
}

/* It is not counted, since the system provides only the pages that are used. */
static void open_cache(core *c) {
  rtrs_machine *m = MACHINE(c);
  if (m->program->cache_size == 0) return;
  m->cache = rtrs_allocation_fails(c) ? NULL : calloc(m->program->cache_size, sizeof *m->cache);
  if (!m->cache) rtrs_raise_out_of_memory(&c->engine);
}

static void set_up(rtrs_engine *e, void *unused) {
  core *c = CORE(e);
  (void)unused;
  rtrs_roots_open(e, &e->arguments);
  rtrs_roots_open(e, &c->constants);
  rtrs_open_nursery(c);
  rtrs_fit_stack(c, 0);
  rtrs_open_auto_memo(c);
  open_cache(c);
  build_constants(e, &c->constants);
  e->machine.constants = c->constants.words;
  rtrs_collect_heap_if_due(c, 0); /* engines that are brief leave garbage too */
}

rtrs_fault rtrs_create_engine(const rtrs_program *program, rtrs_engine **engine, char *message) {
  core *c;
  rtrs_fault fault;
  *engine = NULL;
  if (program->version != RTRS_PROGRAM_VERSION) {
    snprintf(message, RTRS_MESSAGE_SIZE,
             "this rewriter was generated for version %u of the runtime's interface, but librtrs "
             "has version %u: generate its C file again with the trsc that came with this librtrs",
             program->version, (unsigned)RTRS_PROGRAM_VERSION);
    return RTRS_FAULT_VERSION;
  }
  c = rtrs_start_boehm() ? calloc(1, sizeof *c) : NULL;
  if (!c) {
    snprintf(message, RTRS_MESSAGE_SIZE, "out of memory");
    return RTRS_FAULT_MEMORY;
  }
  MACHINE(c)->program = program;
  MACHINE(c)->redirects = program->redirects;
  c->symbols.first_program_end = FIRST_ADDED_SYMBOL(&c->engine);
  c->c_stack_room = rtrs_c_stack_room();
  c->blocks.previous = c->blocks.next = &c->blocks;
  c->collect_always = number_from_environment("RTRS_COLLECT_ALWAYS") != 0;
  c->failing_allocation = number_from_environment("RTRS_FAIL_ALLOCATION");
  rtrs_attach_engine(c);
  fault = rtrs_protect(&c->engine, set_up, NULL);
  if (fault) {
    memcpy(message, c->engine.message, RTRS_MESSAGE_SIZE);
    rtrs_destroy_engine(&c->engine);
  } else {
    *engine = &c->engine;
  }
  return fault;
}

void rtrs_destroy_engine(rtrs_engine *e) {
  core *c = CORE(e);
  int slot;
  if (!e || c->is_lost) return;
  (void)rtrs_enter(e);
  for (slot = RTRS_SLOT_COUNT - 1; slot >= 0; slot--)
    if (e->slots[slot] && c->clean_ups[slot]) c->clean_ups[slot](e, e->slots[slot]);
  rtrs_detach_engine(c);
  rtrs_close_nursery(c);
  rtrs_free_all_blocks(c);
  free(e->machine.cache);
  free(c);
}

/* ---- Plug-ins ---- */

static void prepare_extension(rtrs_engine *e, void *constants) {
  rtrs_fit_stack(CORE(e), 0);
  build_constants(e, constants);
}

/* What the slot had allocated stays until the engine ends. */
static void drop_slot(core *c, enum rtrs_slot slot) {
  rtrs_engine *e = &c->engine;
  char *state = e->slots[slot];
  rtrs_roots *roots, *next;
  if (!state) return;
  for (roots = c->roots; roots; roots = next) {
    next = roots->next;
    if ((size_t)roots - (size_t)state < ((block_header *)(void *)state)[-1].size)
      rtrs_roots_close(e, roots);
  }
  e->slots[slot] = NULL;
  rtrs_free(e, state);
}

void rtrs_extend_engine(rtrs_engine *e, const rtrs_program *extended) {
  /* Those with tables by symbol or by sort. */
  static const enum rtrs_slot outdated[] = {RTRS_SLOT_READER, RTRS_SLOT_PRINTER, RTRS_SLOT_SORTS,
                                            RTRS_SLOT_TERM_ORDER};
  core *c = CORE(e);
  const rtrs_program *old = e->machine.program;
  rtrs_roots *constants = rtrs_malloc(e, sizeof *constants);
  rtrs_fault fault;
  size_t i;
  rtrs_roots_open(e, constants);
  e->machine.program = extended;
  fault = rtrs_protect(e, prepare_extension, constants);
  if (!fault) rtrs_roots_swap(e, constants, &c->constants);
  rtrs_roots_close(e, constants);
  rtrs_free(e, constants);
  if (fault) {
    e->machine.program = old;
    rtrs_raise_again(e);
  }
  e->machine.constants = c->constants.words;
  e->machine.redirects = extended->redirects;
  rtrs_hand_over_symbols(c);
  rtrs_forget_results(c);
  rtrs_clear_memo(e);
  for (i = 0; i < sizeof outdated / sizeof *outdated; i++) drop_slot(c, outdated[i]);
}

/* ---- Slots, constants and statistics ---- */

void *rtrs_make_slot(rtrs_engine *e, enum rtrs_slot slot, size_t size, rtrs_action *clean_up) {
  if (!e->slots[slot]) {
    e->slots[slot] = memset(rtrs_malloc(e, size), 0, size);
    CORE(e)->clean_ups[slot] = clean_up;
  }
  return e->slots[slot];
}

void rtrs_set_constant(rtrs_machine *m, unsigned index, rtrs_word value) {
  rtrs_roots_set(RTRS_ENGINE(m), &CORE(m)->constants, index, value);
}

void rtrs_get_statistics(rtrs_engine *e, rtrs_statistics *statistics) {
  core *c = CORE(e);
  heap_usage heap;
  rtrs_measure_heap(&heap);
  *statistics = c->statistics;
  statistics->allocated_bytes += (double)((size_t)(e->machine.hp - c->nursery.space) * WORD_BYTES);
  statistics->major_collections = heap.collections;
  statistics->nursery_bytes = c->nursery.size * WORD_BYTES;
  statistics->heap_bytes = heap.mapped;
  statistics->peak_stack_bytes = c->stack.peak * WORD_BYTES;
  statistics->peak_bytes = MAX(statistics->peak_bytes, heap.mapped - heap.free + c->counted);
}
