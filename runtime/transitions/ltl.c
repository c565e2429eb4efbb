/* The nested depth-first search is that of Schwoon and Esparza, "A note on on-the-fly verification
   algorithms" (2005), with its own stack. */
#include "transitions/ltl.h"

#include <string.h>

/* Cyan is on the outer search's stack, blue is done with, and red has been seen by an inner one. */
enum { WHITE, CYAN, BLUE, RED };

typedef struct rtrs_colours {
  unsigned char *bytes; /* four to each, by state of the system */
  size_t size;
  int is_accepting;
} colours;

#define UNKNOWN ((unsigned)-1)

typedef struct rtrs_visit {
  unsigned state, node; /* of the system, and of the automaton */
  unsigned situation;   /* UNKNOWN until the state has been expanded */
  unsigned edge, move;  /* the next to take */
} visit;

/* The states that helpers may expand for each that the search has needed. A check that ends early
   in an endless graph thus does only so much more. */
#define GUESSES_FOR_EACH_NEED 32

/* ---- The graph ---- */

static void take_state(rtrs_stepping *g, rtrs_explorer *x, const rtrs_expansion *expansion) {
  rtrs_checker *c = (rtrs_checker *)x;
  const size_t cells = RTRS_CELLS_FOR(x->tests.count), count = x->states.count;
  const size_t edges = expansion->edge_count ? expansion->edge_count : 1;
  unsigned *entry;
  size_t i;
  if (c->graph_size + 2 + edges > UNKNOWN) rtrs_raise_out_of_memory(g->e);
  c->entries = rtrs_grow(g->e, c->entries, &c->entry_capacity, count, sizeof *c->entries);
  while (c->entry_count < count) c->entries[c->entry_count++] = 0;
  c->graph =
      rtrs_grow(g->e, c->graph, &c->graph_capacity, c->graph_size + 2 + edges, sizeof *c->graph);
  entry = c->graph + c->graph_size;
  entry[0] = rtrs_intern_record(g->e, &c->automaton.valuations, expansion->verdicts, cells,
                                rtrs_hash_cells(expansion->verdicts, cells));
  entry[1] = (unsigned)edges;
  entry[2] = expansion->state;
  for (i = 0; i < expansion->edge_count; ++i) entry[2 + i] = expansion->edges[i].target;
  c->entries[expansion->state] = (unsigned)c->graph_size;
  c->graph_size += 2 + edges;
}

static int is_expanded(const rtrs_checker *c, unsigned state) {
  return state < c->entry_count && c->entries[state] != 0;
}

static void expand(rtrs_stepping *g, rtrs_checker *c, unsigned state) {
  rtrs_explorer *x = &c->explorer;
  const size_t largest = rtrs_largest_batch(g, x);
  rtrs_add_to_batch(g, x, state);
  if (largest > RTRS_CHUNK_STATES && (c->guess_credit += GUESSES_FOR_EACH_NEED) >= largest) {
    for (; c->next_guess < x->states.count && x->batch_size < largest; ++c->next_guess) {
      if (c->next_guess == state || is_expanded(c, c->next_guess)) continue;
      rtrs_add_to_batch(g, x, c->next_guess);
      --c->guess_credit;
    }
  }
  rtrs_start_batch(g, x, RTRS_TEST | RTRS_EXPAND);
}

/* ---- Colours ---- */

static void add_new_nodes(rtrs_engine *e, rtrs_checker *c) {
  const unsigned count = c->automaton.states.count;
  c->colours = rtrs_grow(e, c->colours, &c->colour_capacity, count, sizeof *c->colours);
  for (; c->colour_count < count; ++c->colour_count) {
    colours *added = memset(&c->colours[c->colour_count], 0, sizeof *added);
    added->is_accepting = RTRS_IS_ACCEPTING(&c->automaton, (unsigned)c->colour_count);
  }
}

static RTRS_INLINED unsigned colour_of(const colours *node, unsigned state) {
  return state / 4 < node->size ? node->bytes[state / 4] >> state % 4 * 2 & 3U : (unsigned)WHITE;
}

static void paint(rtrs_engine *e, colours *node, unsigned state, unsigned colour) {
  const size_t size = node->size;
  if (state / 4 >= size) {
    node->bytes = rtrs_grow(e, node->bytes, &node->size, state / 4 + 1, 1);
    memset(node->bytes + size, WHITE, node->size - size);
  }
  node->bytes[state / 4] ^= (unsigned char)((colour_of(node, state) ^ colour) << state % 4 * 2);
}

/* ---- The search ---- */

static void enter(rtrs_stepping *g, rtrs_checker *c, unsigned state, unsigned node) {
  visit *top;
  if (RTRS_UNLIKELY(c->depth == c->stack_capacity)) {
    c->stack = rtrs_grow(g->e, c->stack, &c->stack_capacity, c->depth + 1, sizeof *top);
  }
  paint(g->e, &c->colours[node], state, c->seed_depth ? RED : CYAN);
  top = &c->stack[c->depth++];
  top->state = state;
  top->node = node;
  top->situation = UNKNOWN;
  top->edge = top->move = 0;
  if (c->depth > g->extent.depth && g->extent.task == &c->explorer.own.task) {
    g->extent.depth = c->depth;
  }
}

static void leave(rtrs_engine *e, rtrs_checker *c) {
  visit *top = &c->stack[c->depth - 1];
  colours *node = &c->colours[top->node];
  if (!c->seed_depth && node->is_accepting) {
    c->seed_depth = c->depth;
    top->edge = top->move = 0;
    return;
  }
  paint(e, node, top->state, c->seed_depth ? RED : BLUE);
  if (c->depth-- == c->seed_depth) c->seed_depth = 0;
}

static int has_period(const unsigned *states, size_t length, size_t period) {
  return length % period == 0 &&
         memcmp(states, states + period, (length - period) * sizeof *states) == 0;
}

/* The automaton may go round the system's loop several times, so the run is cut to one. */
static void take_run(rtrs_stepping *g, rtrs_checker *c, unsigned state, unsigned node) {
  rtrs_path *path = &c->explorer.path;
  size_t i, loop = 0, period = 1;
  while (c->stack[loop].state != state || c->stack[loop].node != node) ++loop;
  rtrs_begin_path(g, &c->explorer, c->depth);
  for (i = 0; i < c->depth; ++i) path->states[i] = c->stack[i].state;
  while (!has_period(path->states + loop, c->depth - loop, period)) ++period;
  while (loop > 0 && path->states[loop - 1] == path->states[loop - 1 + period]) --loop;
  c->loop = loop;
  path->length = loop + period;
  path->states[path->length] = path->states[loop];
  c->depth = 0;
}

/* Takes the top visit's next step that leads somewhere, or else leaves it. */
static void go_on(rtrs_stepping *g, rtrs_checker *c, visit *top) {
  const unsigned *entry = c->graph + c->entries[top->state];
  const rtrs_range moves = c->automaton.moves[top->situation];
  const unsigned wanted = c->seed_depth ? BLUE : WHITE;
  const int may_close = c->seed_depth || c->colours[top->node].is_accepting;
  for (; moves.first + top->move < moves.end; ++top->move, top->edge = 0) {
    const unsigned node = c->automaton.targets[moves.first + top->move];
    const colours *colours_of_node = &c->colours[node];
    while (top->edge < entry[1]) {
      const unsigned state = entry[2 + top->edge++], colour = colour_of(colours_of_node, state);
      if (colour == wanted) {
        enter(g, c, state, node);
        return;
      }
      if (colour == CYAN && (may_close || colours_of_node->is_accepting)) {
        take_run(g, c, state, node);
        return;
      }
    }
  }
  leave(g->e, c);
}

static rtrs_word advance_check(rtrs_stepping *g, rtrs_task *task, rtrs_word answer) {
  rtrs_checker *c = (rtrs_checker *)task;
  for (;;) {
    const rtrs_word job = rtrs_advance_explorer(g, &c->explorer, answer);
    if (c->explorer.batch_size > 0 || c->depth == 0) return job;
    while (c->depth > 0) {
      visit *top = &c->stack[c->depth - 1];
      if (top->situation == UNKNOWN) {
        if (!is_expanded(c, top->state)) break;
        top->situation =
            rtrs_situation(g->e, &c->automaton, top->node, c->graph[c->entries[top->state]]);
        if (c->colour_count < c->automaton.states.count) add_new_nodes(g->e, c);
        RTRS_POLL(&g->e->machine);
      }
      go_on(g, c, top);
    }
    if (c->depth > 0) expand(g, c, c->stack[c->depth - 1].state);
  }
}

/* ---- Opening and closing ---- */

static void close_checker(rtrs_stepping *g, rtrs_task *task) {
  rtrs_checker *c = (rtrs_checker *)task;
  rtrs_close_explorer(g, &c->explorer);
  rtrs_free_buchi(g->e, &c->automaton);
  while (c->colour_count > 0) rtrs_free(g->e, c->colours[--c->colour_count].bytes);
  rtrs_free(g->e, c->colours);
  rtrs_free(g->e, c->entries);
  rtrs_free(g->e, c->graph);
  rtrs_free(g->e, c->stack);
  rtrs_free(g->e, c->scratch);
  rtrs_free(g->e, c->operands);
}

rtrs_checker *rtrs_open_checker(rtrs_stepping *g, rtrs_word term, unsigned place) {
  static const rtrs_task_kind kind = {sizeof(rtrs_checker), advance_check, rtrs_run_as_list,
                                      close_checker, 1};
  rtrs_checker *c = rtrs_open_explorer(g, &kind, term, place);
  c->explorer.take = take_state;
  c->graph_size = 1;
  return c;
}

static void push_formula(rtrs_engine *e, rtrs_checker *c, rtrs_formula formula) {
  c->operands =
      rtrs_grow(e, c->operands, &c->operand_capacity, c->operand_count + 1, sizeof formula);
  c->operands[c->operand_count++] = formula;
}

void rtrs_push_atom(rtrs_engine *e, rtrs_checker *c, unsigned test) {
  push_formula(e, c, rtrs_atom(e, &c->automaton.subformulas, test));
}

void rtrs_push_connective(rtrs_engine *e, rtrs_checker *c, enum rtrs_connective connective) {
  const unsigned count = rtrs_operand_count(connective);
  c->operand_count -= count;
  push_formula(e, c,
               rtrs_connect(e, &c->automaton.subformulas, connective,
                            count ? c->operands + c->operand_count : NULL));
}

void rtrs_start_check(rtrs_stepping *g, rtrs_checker *c) {
  rtrs_start_buchi(g->e, &c->automaton, c->operands[0].holds);
  add_new_nodes(g->e, c);
  rtrs_claim_extent(g, &c->explorer.own.task);
  enter(g, c, 0, 0);
}
