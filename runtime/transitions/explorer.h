/* Builds the graph of states, a batch at a time, for a search or the model checker.

   A batch is cut into chunks. An expander takes a chunk, and writes down its states' verdicts and
   the records of their successors. The explorer numbers those, in the order of the batch, so that
   the numbers are the same however many threads there are. */
#ifndef RTRS_TRANSITIONS_EXPLORER_H
#define RTRS_TRANSITIONS_EXPLORER_H

#include "transitions/tasks.h"

typedef struct rtrs_explorer rtrs_explorer;

/* What is asked of each state. Test i is the job of the state and, if there are `atoms`, of the
   subterm with the number atoms[i]. Without a job it is each engine's own `test`. */
typedef struct rtrs_tests {
  unsigned count, job;
  unsigned *atoms;
} rtrs_tests;

#define RTRS_CELL_BITS 32
#define RTRS_CELLS_FOR(bits) (((size_t)(bits) + RTRS_CELL_BITS - 1) / RTRS_CELL_BITS)
#define RTRS_HAS_BIT(cells, i) ((cells)[(i) / RTRS_CELL_BITS] >> (i) % RTRS_CELL_BITS & 1)
#define RTRS_SET_BIT(cells, i) ((cells)[(i) / RTRS_CELL_BITS] |= 1U << (i) % RTRS_CELL_BITS)

/* What to do with the states of a batch. */
enum { RTRS_TEST = 1, RTRS_EXPAND = 2, RTRS_KEEP_ONE_SUCCESSOR = 4 };

typedef struct rtrs_edge {
  unsigned rule, target;
} rtrs_edge;

typedef struct rtrs_expansion {
  unsigned state;
  unsigned first_new;        /* the targets from this number on are new states */
  const rtrs_cell *verdicts; /* a bit for each test */
  const rtrs_edge *edges;
  size_t edge_count;
} rtrs_expansion;

/* For each state: its number of successors, its verdicts, and for each successor its transition,
   its hash, its number of cells, and those. */
typedef struct rtrs_chunk {
  size_t first, end; /* in the batch */
  rtrs_cell *cells;
  size_t used, capacity;
  int is_done;
} rtrs_chunk;

typedef struct rtrs_expander {
  rtrs_task task; /* it keeps the state at hand */
  rtrs_explorer *explorer;
  rtrs_chunk *chunk; /* null between chunks */
  size_t at, head;   /* the state's place in the batch, and in the chunk's cells */
  unsigned test;
  int stage;
} rtrs_expander;

/* `states` has one more than `rules`, and RTRS_NO_RULE is a deadlock's step to itself. */
typedef struct rtrs_path {
  unsigned *states, *rules;
  size_t length, labelled;
} rtrs_path;

/* A client's task starts with this, and its kind's `close` calls rtrs_close_explorer. */
struct rtrs_explorer {
  rtrs_expander own;
  unsigned place;
  rtrs_tests tests;
  void (*take)(rtrs_stepping *g, rtrs_explorer *x, const rtrs_expansion *expansion);
  rtrs_records states;
  rtrs_path path;

  unsigned mode;
  unsigned *batch;
  const rtrs_cell **records; /* the batch's */
  size_t batch_size, batch_capacity, record_capacity;
  rtrs_chunk *chunks;
  size_t chunk_count, chunk_capacity, next_chunk, merged_chunks;
  rtrs_edge *edges;
  size_t edge_capacity;
  struct rtrs_crew *crew; /* null while it works alone */
};

#define RTRS_CHUNK_STATES 32

/* Opens the client's task, with the term as state 0. */
void *rtrs_open_explorer(rtrs_stepping *g, const rtrs_task_kind *kind, rtrs_word term,
                         unsigned place);
void rtrs_close_explorer(rtrs_stepping *g, rtrs_explorer *x);
rtrs_word rtrs_state(rtrs_stepping *g, const rtrs_explorer *x, unsigned number);

/* The largest batch that is worth its memory, with the threads that are at hand. */
size_t rtrs_largest_batch(const rtrs_stepping *g, const rtrs_explorer *x);
void rtrs_add_to_batch(rtrs_stepping *g, rtrs_explorer *x, unsigned state);
void rtrs_start_batch(rtrs_stepping *g, rtrs_explorer *x, unsigned mode);

/* For a client's `advance`: works on the batch, and then on the path's labels. If `batch_size` is
   not 0 afterwards, the client must give the result as its own. */
rtrs_word rtrs_advance_explorer(rtrs_stepping *g, rtrs_explorer *x, rtrs_word answer);

/* Makes room for a path of so many steps. The caller fills in its states, and the explorer then
   finds its rules as it advances. */
void rtrs_begin_path(rtrs_stepping *g, rtrs_explorer *x, size_t length);

/* ---- expander.c ---- */

void rtrs_begin_chunk(rtrs_expander *w, rtrs_chunk *chunk);
/* Gives a job. Or else 0: the chunk is done if `at` is at its end, and if not, the expander waits
   for rtrs_run_expander to call the engine's `test`. */
rtrs_word rtrs_advance_chunk(rtrs_stepping *g, rtrs_expander *w, rtrs_word answer);
/* MOVES. As rtrs_run_task, but it also serves the engine's `test`. */
void rtrs_run_expander(rtrs_stepping *g, rtrs_expander *w);

/* ---- crew.c ---- */

/* Offers the batch's chunks to the engine's helpers, if it has any to spare. */
void rtrs_share_batch(rtrs_stepping *g, rtrs_explorer *x, size_t chunk_count);
/* Notes that a chunk is done, unless it is null. Then gives the chunk to merge if that is done, or
   one to expand, or waits. Raises the faults of helpers. */
rtrs_chunk *rtrs_next_shared_chunk(rtrs_stepping *g, rtrs_explorer *x, rtrs_chunk *done,
                                   int *is_to_merge);
/* Ends the helpers' threads, and doesn't raise. */
void rtrs_dismiss_crew(rtrs_stepping *g, rtrs_explorer *x);

#endif
