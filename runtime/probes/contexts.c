#define _POSIX_C_SOURCE 200809L

#include "probes/contexts.h"

#include <string.h>
#include <time.h>

#include "core/meters.h"
#include "probes/state.h"

#define CALL_SLOTS 65536U
#define MOST_CALLS (CALL_SLOTS / 4 * 3)
#define EXACT_READINGS 200000UL

typedef struct context_call {
  unsigned from, function, to; /* a free slot leads to the root */
} context_call;

/* The exact clock costs more than a step. The coarse one moves every few milliseconds, and so in a
   long run it samples the contexts in proportion to their time. */
static double read_clock(contexts *c) {
  struct timespec now;
  clockid_t clock = CLOCK_MONOTONIC;
#ifdef CLOCK_MONOTONIC_COARSE
  if (c->clock_readings == EXACT_READINGS) clock = CLOCK_MONOTONIC_COARSE;
#endif
  if (c->clock_readings < EXACT_READINGS) ++c->clock_readings;
  (void)clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void charge_bytes(rtrs_engine *e, contexts *c) {
  const double bytes = rtrs_allocated_bytes(e);
  c->all[c->current].costs[RTRS_BY_ALLOCATION] += bytes - c->bytes;
  c->bytes = bytes;
}

static void switch_to(rtrs_engine *e, contexts *c, unsigned next) {
  double now;
  if (next == c->current) return;
  charge_bytes(e, c);
  now = read_clock(c);
  if (now > c->seconds) { /* the coarse clock starts behind the exact one */
    c->all[c->current].costs[RTRS_BY_TIME] += now - c->seconds;
    c->seconds = now;
  }
  c->current = next;
}

static unsigned add_context(rtrs_engine *e, contexts *c, unsigned parent, unsigned function) {
  context *added;
  c->all = rtrs_grow(e, c->all, &c->capacity, c->count + 1, sizeof *added);
  added = memset(&c->all[c->count], 0, sizeof *added);
  added->parent = parent;
  added->depth = c->count == ROOT_CONTEXT ? 0 : c->all[parent].depth + 1;
  added->function = function;
  return (unsigned)c->count++;
}

void rtrs_open_contexts(rtrs_engine *e, contexts *c, size_t function_count) {
  const size_t table_size = CALL_SLOTS * sizeof *c->calls;
  const size_t elided_size = (function_count + 1) * sizeof *c->elided;
  c->calls = memset(rtrs_malloc(e, table_size), 0, table_size);
  c->elided = memset(rtrs_malloc(e, elided_size), 0, elided_size);
  while (c->count < FIRST_CONTEXT) add_context(e, c, ROOT_CONTEXT, 0);
}

void rtrs_leave_contexts(rtrs_engine *e, contexts *c) {
  if (c->all) switch_to(e, c, ROOT_CONTEXT);
}

void rtrs_charge_step(rtrs_engine *e, contexts *c) {
  c->all[c->current].costs[RTRS_BY_STEPS] += 1;
  c->bytes = rtrs_allocated_bytes(e);
}

static unsigned new_callee(rtrs_engine *e, contexts *c, unsigned from, unsigned function) {
  unsigned at;
  for (at = from; at >= FIRST_CONTEXT; at = c->all[at].parent) {
    if (c->all[at].function == function) return at;
  }
  if (c->call_count < MOST_CALLS && c->all[from].depth < DEEPEST_CONTEXT)
    return add_context(e, c, from, function);
  if (!c->elided[function]) c->elided[function] = add_context(e, c, ELIDED_CONTEXT, function);
  return c->elided[function];
}

static unsigned callee(rtrs_engine *e, contexts *c, unsigned from, unsigned function) {
  unsigned long slot = (from * 40503UL + function) * 2654435761UL >> 12;
  context_call *call;
  unsigned to;
  for (; (call = &c->calls[slot % CALL_SLOTS])->to != ROOT_CONTEXT; ++slot) {
    if (call->from == from && call->function == function) return call->to;
  }
  to = new_callee(e, c, from, function);
  if (c->call_count < MOST_CALLS) {
    ++c->call_count;
    call->from = from;
    call->function = function;
    call->to = to;
  }
  return to;
}

/* Null unless a profile is being made. */
static contexts *contexts_of(rtrs_machine *m) {
  probes *p = RTRS_ENGINE(m)->slots[RTRS_SLOT_TRACE];
  return p && p->contexts.all ? &p->contexts : NULL;
}

/* Gives the context, for probe_return. */
rtrs_word rtrs_primitive_probe_enter(rtrs_machine *m, rtrs_word function) {
  rtrs_engine *e = RTRS_ENGINE(m);
  contexts *c = contexts_of(m);
  unsigned next;
  if (!c) return RTRS_SMALL(ROOT_CONTEXT);
  /* The calls of an input term are made one by one, and nothing restores the root after each. */
  next = c->run == rtrs_run_number(e) ? c->current : ROOT_CONTEXT;
  c->run = rtrs_run_number(e);
  if (RTRS_SMALL_VALUE(function) != RTRS_NO_FUNCTION)
    next = callee(e, c, next, (unsigned)RTRS_SMALL_VALUE(function));
  switch_to(e, c, next);
  return RTRS_SMALL(next);
}

rtrs_word rtrs_primitive_probe_return(rtrs_machine *m, rtrs_word caller) {
  contexts *c = contexts_of(m);
  if (c) switch_to(RTRS_ENGINE(m), c, (unsigned)RTRS_SMALL_VALUE(caller));
  return caller;
}

rtrs_word rtrs_primitive_probe_charge(rtrs_machine *m, rtrs_word site) {
  contexts *c = contexts_of(m);
  if (c) charge_bytes(RTRS_ENGINE(m), c);
  return site;
}
