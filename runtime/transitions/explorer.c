#include "transitions/explorer.h"

#include <string.h>

#define CHUNKS_FOR_EACH_THREAD 64

void *rtrs_open_explorer(rtrs_stepping *g, const rtrs_task_kind *kind, rtrs_word term,
                         unsigned place) {
  rtrs_explorer *x = rtrs_open_task(g, kind);
  x->own.explorer = x;
  x->place = place;
  (void)rtrs_intern_term(g->e, &g->codec, &x->states, term);
  return x;
}

void rtrs_close_explorer(rtrs_stepping *g, rtrs_explorer *x) {
  rtrs_dismiss_crew(g, x);
  while (x->chunk_capacity > 0) {
    rtrs_drop_shared(&g->sharing, x->chunks[--x->chunk_capacity].cells);
  }
  rtrs_free_records(&x->states);
  rtrs_free(g->e, x->tests.atoms);
  rtrs_free(g->e, x->path.states);
  rtrs_free(g->e, x->path.rules);
  rtrs_free(g->e, x->batch);
  rtrs_free(g->e, (void *)x->records);
  rtrs_free(g->e, x->chunks);
  rtrs_free(g->e, x->edges);
}

rtrs_word rtrs_state(rtrs_stepping *g, const rtrs_explorer *x, unsigned number) {
  return rtrs_decode(g->e, &g->codec, rtrs_record(&x->states, number));
}

size_t rtrs_largest_batch(const rtrs_stepping *g, const rtrs_explorer *x) {
  if (g->helper_count == 0 || (g->are_helpers_taken && !x->crew)) return RTRS_CHUNK_STATES;
  return (size_t)RTRS_CHUNK_STATES * CHUNKS_FOR_EACH_THREAD * (g->helper_count + 1);
}

void rtrs_add_to_batch(rtrs_stepping *g, rtrs_explorer *x, unsigned state) {
  const size_t at = x->batch_size;
  if (RTRS_UNLIKELY(at == x->record_capacity)) {
    x->batch = rtrs_grow(g->e, x->batch, &x->batch_capacity, at + 1, sizeof *x->batch);
    x->records =
        rtrs_grow(g->e, (void *)x->records, &x->record_capacity, at + 1, sizeof(rtrs_cell *));
  }
  x->batch[at] = state;
  RTRS_FETCH(x->records[at] = rtrs_record(&x->states, state));
  ++x->batch_size;
}

void rtrs_start_batch(rtrs_stepping *g, rtrs_explorer *x, unsigned mode) {
  const size_t count = (x->batch_size + RTRS_CHUNK_STATES - 1) / RTRS_CHUNK_STATES;
  size_t i = x->chunk_capacity;
  if (count > i) {
    x->chunks = rtrs_grow(g->e, x->chunks, &x->chunk_capacity, count, sizeof *x->chunks);
    memset(x->chunks + i, 0, (x->chunk_capacity - i) * sizeof *x->chunks);
  }
  for (i = 0; i < count; ++i) {
    x->chunks[i].first = i * RTRS_CHUNK_STATES;
    x->chunks[i].end = i + 1 < count ? (i + 1) * RTRS_CHUNK_STATES : x->batch_size;
    x->chunks[i].is_done = 0;
  }
  x->mode = mode;
  x->merged_chunks = 0;
  if (count > 1) rtrs_share_batch(g, x, count);
}

/* ---- Numbering ---- */

/* Most of a look-up in a large set is waiting for memory, so those of a chunk wait together. */
static void fetch_ahead(const rtrs_explorer *x, const rtrs_chunk *chunk, int for_records) {
  const size_t verdicts = RTRS_CELLS_FOR(x->tests.count);
  const rtrs_cell *cells = chunk->cells, *const end = cells + chunk->used;
  while (cells < end) {
    rtrs_cell count = *cells;
    for (cells += 1 + verdicts; count > 0; --count, cells += 3 + cells[2]) {
      if (for_records) {
        rtrs_fetch_record(&x->states, cells[1]);
      } else {
        RTRS_FETCH_BUCKET(&x->states, cells[1]);
      }
    }
  }
}

static int is_labelling(const rtrs_explorer *x) { return x->path.labelled < x->path.length; }

static void take_label(rtrs_path *path, const rtrs_expansion *expansion) {
  const unsigned target = path->states[path->labelled + 1];
  size_t i = 0;
  while (i < expansion->edge_count && expansion->edges[i].target != target) ++i;
  path->rules[path->labelled++] =
      i < expansion->edge_count ? expansion->edges[i].rule : RTRS_NO_RULE;
}

static void merge(rtrs_stepping *g, rtrs_explorer *x, const rtrs_chunk *chunk) {
  const rtrs_cell *cells = chunk->cells;
  rtrs_expansion expansion;
  size_t at, i;
  fetch_ahead(x, chunk, 0);
  fetch_ahead(x, chunk, 1);
  for (at = chunk->first; at < chunk->end; ++at) {
    expansion.state = x->batch[at];
    expansion.first_new = x->states.count;
    expansion.edge_count = *cells++;
    expansion.verdicts = cells;
    cells += RTRS_CELLS_FOR(x->tests.count);
    if (RTRS_UNLIKELY(expansion.edge_count > x->edge_capacity)) {
      x->edges =
          rtrs_grow(g->e, x->edges, &x->edge_capacity, expansion.edge_count, sizeof *x->edges);
    }
    expansion.edges = x->edges;
    for (i = 0; i < expansion.edge_count; ++i, cells += 3 + cells[2]) {
      x->edges[i].rule = cells[0];
      x->edges[i].target = rtrs_intern_record(g->e, &x->states, cells + 3, cells[2], cells[1]);
    }
    if (is_labelling(x)) {
      take_label(&x->path, &expansion);
    } else {
      x->take(g, x, &expansion);
    }
  }
  if (g->extent.task == &x->own.task) g->extent.states = x->states.count;
  ++x->merged_chunks;
}

/* ---- Advancing ---- */

static rtrs_word advance_batch(rtrs_stepping *g, rtrs_explorer *x, rtrs_word answer) {
  rtrs_expander *w = &x->own;
  const int is_shared = x->crew && x->batch_size > RTRS_CHUNK_STATES;
  while (x->merged_chunks * RTRS_CHUNK_STATES < x->batch_size) {
    rtrs_chunk *chunk = w->chunk;
    int is_to_merge = chunk != NULL;
    if (chunk) {
      const rtrs_word job = rtrs_advance_chunk(g, w, answer);
      if (job || w->at < chunk->end) return job;
      w->chunk = NULL;
    }
    chunk = is_shared ? rtrs_next_shared_chunk(g, x, chunk, &is_to_merge)
                      : &x->chunks[x->merged_chunks];
    if (is_to_merge) {
      merge(g, x, chunk);
    } else {
      rtrs_begin_chunk(w, chunk);
    }
  }
  if (is_shared) rtrs_end_sharing(&g->sharing);
  x->batch_size = 0;
  return 0;
}

rtrs_word rtrs_advance_explorer(rtrs_stepping *g, rtrs_explorer *x, rtrs_word answer) {
  for (;;) {
    const rtrs_word job = advance_batch(g, x, answer);
    size_t at = x->path.labelled;
    if (x->batch_size > 0 || !is_labelling(x)) return job;
    while (at < x->path.length && x->batch_size < rtrs_largest_batch(g, x)) {
      rtrs_add_to_batch(g, x, x->path.states[at++]);
    }
    rtrs_start_batch(g, x, RTRS_EXPAND);
  }
}

void rtrs_begin_path(rtrs_stepping *g, rtrs_explorer *x, size_t length) {
  rtrs_path *path = &x->path;
  path->states = rtrs_realloc(g->e, path->states, (length + 1) * sizeof(unsigned));
  path->rules = rtrs_realloc(g->e, path->rules, (length + 1) * sizeof(unsigned));
  path->length = length;
  path->labelled = 0;
}
