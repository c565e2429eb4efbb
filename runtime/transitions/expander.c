/* Tests and expands the states of a chunk, on any engine. */
#include <string.h>

#include "transitions/explorer.h"
#include "transitions/stepper.h"

enum { OPENING, TESTING, ASKING_RULES, ASKING_CALLER, WALKING };

void rtrs_begin_chunk(rtrs_expander *w, rtrs_chunk *chunk) {
  w->chunk = chunk;
  w->at = chunk->first;
  w->stage = OPENING;
  chunk->used = 0;
}

typedef struct growth {
  rtrs_sharing *sharing;
  rtrs_chunk *chunk;
  size_t capacity;
} growth;

static void grow_chunk(rtrs_engine *e, void *data) {
  const growth *wanted = data;
  rtrs_chunk *chunk = wanted->chunk;
  chunk->cells =
      rtrs_resize_shared(e, wanted->sharing, chunk->cells, chunk->used * sizeof(rtrs_cell),
                         wanted->capacity * sizeof(rtrs_cell));
  chunk->capacity = wanted->capacity;
}

static RTRS_INLINED rtrs_cell *more_cells(rtrs_stepping *g, rtrs_chunk *chunk, size_t count) {
  if (RTRS_UNLIKELY(chunk->capacity - chunk->used < count)) {
    growth wanted;
    wanted.sharing = g->codec.subterms->sharing;
    wanted.chunk = chunk;
    wanted.capacity = 2 * (chunk->used + count);
    rtrs_with_sharing(g->e, wanted.sharing, grow_chunk, &wanted);
  }
  chunk->used += count;
  return chunk->cells + chunk->used - count;
}

static rtrs_word state_at_hand(const rtrs_stepping *g, const rtrs_expander *w) {
  return g->kept.words[w->task.first_kept];
}

static void open_state(rtrs_stepping *g, rtrs_expander *w) {
  const size_t cells = 1 + RTRS_CELLS_FOR(w->explorer->tests.count);
  w->head = w->chunk->used;
  memset(more_cells(g, w->chunk, cells), 0, cells * sizeof(rtrs_cell));
  rtrs_roots_push(g->e, &g->kept, rtrs_decode(g->e, &g->codec, w->explorer->records[w->at]));
  w->test = 0;
  w->stage = TESTING;
}

static void take_verdict(rtrs_expander *w, int holds) {
  if (holds) RTRS_SET_BIT(w->chunk->cells + w->head + 1, w->test);
  ++w->test;
  w->stage = TESTING;
}

static rtrs_word ask(rtrs_stepping *g, rtrs_expander *w) {
  const rtrs_tests *tests = &w->explorer->tests;
  rtrs_word arguments[2];
  w->stage = tests->job ? ASKING_RULES : ASKING_CALLER;
  if (!tests->job) return 0;
  arguments[0] = state_at_hand(g, w);
  arguments[1] = tests->atoms ? rtrs_subterm(g->e, &g->codec, tests->atoms[w->test]) : 0;
  return rtrs_build(&g->e->machine, tests->job, arguments);
}

static void write_successors(rtrs_stepping *g, rtrs_expander *w) {
  const size_t first = w->task.stepper.first_found;
  size_t end = g->successors.count, i;
  if (end > first && (w->explorer->mode & RTRS_KEEP_ONE_SUCCESSOR)) end = first + 1;
  for (i = first; i < end; ++i) {
    const size_t count = rtrs_encode(g->e, &g->codec, g->successors.words[i]);
    rtrs_cell *cells = more_cells(g, w->chunk, 3 + count);
    cells[0] = g->found[i].rule;
    cells[2] = (rtrs_cell)count;
    memcpy(cells + 3, g->codec.units, count * sizeof *cells);
    cells[1] = rtrs_hash_cells(cells + 3, count);
  }
  w->chunk->cells[w->head] = (rtrs_cell)(end - first);
  g->successors.count = first;
}

rtrs_word rtrs_advance_chunk(rtrs_stepping *g, rtrs_expander *w, rtrs_word answer) {
  const rtrs_explorer *x = w->explorer;
  for (; w->at < w->chunk->end; ++w->at) {
    if (w->stage == OPENING) open_state(g, w);
    if (w->stage == ASKING_RULES) take_verdict(w, answer == RTRS_SMALL(RTRS_JOB_STOPPED));
    if (w->stage == TESTING && (x->mode & RTRS_TEST) && w->test < x->tests.count) return ask(g, w);
    if (w->stage == TESTING && (x->mode & RTRS_EXPAND)) {
      rtrs_begin_walk(g, &w->task.stepper, state_at_hand(g, w), x->place);
      w->stage = WALKING;
    }
    if (w->stage == WALKING) {
      const rtrs_word job = rtrs_advance_walk(g, &w->task.stepper, answer);
      if (job) return job;
      write_successors(g, w);
    }
    g->kept.count = w->task.first_kept;
    w->stage = OPENING;
  }
  return 0;
}

void rtrs_run_expander(rtrs_stepping *g, rtrs_expander *w) {
  for (rtrs_run_task(g, &w->task); w->stage == ASKING_CALLER; rtrs_run_task(g, &w->task)) {
    RTRS_PUSH(g->e, state_at_hand(g, w));
    take_verdict(w, g->test(g->e, g->test_data, w->test));
    rtrs_make_room(g->e);
  }
}
