#include "transitions/search.h"

#include <stdlib.h>

static void offer(rtrs_stepping *g, rtrs_search *s, unsigned state, unsigned seen) {
  s->candidates = rtrs_grow(g->e, s->candidates, &s->candidate_capacity, s->candidate_count + 1,
                            sizeof *s->candidates);
  s->candidates[s->candidate_count].state = state;
  s->candidates[s->candidate_count++].seen = seen;
}

static int needs_step(const rtrs_search *s) { return s->query.arrow < RTRS_ARROW_ANY; }

/* State 0 takes its turn among the others when a step has led back to it. */
static void offer_return(rtrs_stepping *g, rtrs_search *s) {
  if (!needs_step(s) || !s->seen_at_return || s->has_offered_return) return;
  if (s->tested < s->seen_at_return) return;
  s->has_offered_return = 1;
  offer(g, s, 0, s->seen_at_return);
}

static int compare_arcs(const void *a, const void *b) {
  const rtrs_edge *x = &((const rtrs_arc *)a)->edge, *y = &((const rtrs_arc *)b)->edge;
  if (x->target != y->target) return x->target < y->target ? -1 : 1;
  return (x->rule > y->rule) - (x->rule < y->rule);
}

static void keep_edges(rtrs_stepping *g, rtrs_search *s, const rtrs_expansion *expansion) {
  const size_t first = s->arc_count, count = expansion->edge_count;
  size_t i;
  if (count == 0) return;
  s->arcs = rtrs_grow(g->e, s->arcs, &s->arc_capacity, first + count, sizeof *s->arcs);
  for (i = 0; i < count; ++i) {
    s->arcs[first + i].source = expansion->state;
    s->arcs[first + i].edge = expansion->edges[i];
  }
  qsort(s->arcs + first, count, sizeof *s->arcs, compare_arcs);
  for (i = first; i < first + count; ++i) {
    if (i == first || compare_arcs(&s->arcs[i], &s->arcs[s->arc_count - 1]) != 0) {
      s->arcs[s->arc_count++] = s->arcs[i];
    }
  }
}

static void take_edges(rtrs_stepping *g, rtrs_search *s, const rtrs_expansion *expansion) {
  const unsigned count = s->explorer.states.count;
  unsigned seen = expansion->first_new, state;
  size_t i;
  if (RTRS_UNLIKELY(count > s->parent_capacity)) {
    s->parents = rtrs_grow(g->e, s->parents, &s->parent_capacity, count, sizeof *s->parents);
  }
  for (state = seen; state < count; ++state) s->parents[state] = expansion->state;
  for (i = 0; needs_step(s) && !s->seen_at_return && i < expansion->edge_count; ++i) {
    seen += expansion->edges[i].target == seen;
    if (expansion->edges[i].target == 0) s->seen_at_return = seen;
  }
  if (s->query.keeps_edges) keep_edges(g, s, expansion);
  if (s->query.arrow == RTRS_ARROW_FINAL && expansion->edge_count == 0) {
    offer(g, s, expansion->state, count);
  }
  ++s->expanded;
}

static void take_expansion(rtrs_stepping *g, rtrs_explorer *x, const rtrs_expansion *expansion) {
  rtrs_search *s = (rtrs_search *)x;
  if (x->mode & RTRS_TEST) {
    offer_return(g, s);
    if (expansion->verdicts[0] && (expansion->state > 0 || !needs_step(s))) {
      offer(g, s, expansion->state, expansion->state + 1);
    }
    ++s->tested;
  }
  if (x->mode & RTRS_EXPAND) take_edges(g, s, expansion);
}

/* Batches grow with the search, so that one that stops early has done little in vain. */
static void start_range(rtrs_stepping *g, rtrs_search *s, unsigned first, unsigned end,
                        unsigned mode) {
  const size_t largest = rtrs_largest_batch(g, &s->explorer);
  size_t room = 1 + s->expanded / 8;
  for (room = room < largest ? room : largest; first < end && room > 0; --room) {
    rtrs_add_to_batch(g, &s->explorer, first++);
  }
  rtrs_start_batch(g, &s->explorer, mode);
}

/* Gives 0 if nothing is left to do. A state is best tested when it is decoded to be expanded. */
static int plan_batch(rtrs_stepping *g, rtrs_search *s) {
  const unsigned count = s->explorer.states.count;
  const int has_tests = s->explorer.tests.count > 0;
  unsigned mode = RTRS_EXPAND;
  if (s->expanded == s->level_end && s->expanded < count && s->depth < s->query.depth) {
    s->level_end = count;
    ++s->depth;
    if (g->extent.task == &s->explorer.own.task) g->extent.depth = s->depth;
  }
  if (s->depth == s->query.depth) {
    mode = s->query.arrow == RTRS_ARROW_FINAL ? RTRS_EXPAND | RTRS_KEEP_ONE_SUCCESSOR : 0;
  }
  if (s->expanded == s->level_end) mode = 0;
  if (has_tests && s->tested < count && (!mode || s->query.stops_early)) {
    start_range(g, s, s->tested, count, RTRS_TEST);
  } else if (mode) {
    start_range(g, s, s->expanded, s->level_end,
                has_tests && s->tested == s->expanded ? mode | RTRS_TEST : mode);
  }
  return s->explorer.batch_size > 0;
}

static rtrs_word advance_search(rtrs_stepping *g, rtrs_task *task, rtrs_word answer) {
  rtrs_search *s = (rtrs_search *)task;
  do {
    const rtrs_word job = rtrs_advance_explorer(g, &s->explorer, answer);
    if (s->explorer.batch_size > 0) return job;
    offer_return(g, s);
  } while (s->candidate_count == 0 && plan_batch(g, s));
  return 0;
}

static void close_search(rtrs_stepping *g, rtrs_task *task) {
  rtrs_search *s = (rtrs_search *)task;
  rtrs_close_explorer(g, &s->explorer);
  rtrs_free(g->e, s->parents);
  rtrs_free(g->e, s->candidates);
  rtrs_free(g->e, s->arcs);
}

rtrs_search *rtrs_open_search(rtrs_stepping *g, rtrs_word term, unsigned place,
                              const rtrs_query *query) {
  static const rtrs_task_kind kind = {sizeof(rtrs_search), advance_search, NULL, close_search, 1};
  rtrs_search *s = rtrs_open_explorer(g, &kind, term, place);
  s->query = *query;
  if (query->arrow == RTRS_ARROW_ONE && query->depth > 1) s->query.depth = 1;
  s->explorer.take = take_expansion;
  s->explorer.tests.count = query->has_goal && query->arrow != RTRS_ARROW_FINAL;
  s->explorer.tests.job = query->goal;
  s->level_end = 1;
  return s;
}

int rtrs_next_candidate(rtrs_stepping *g, rtrs_search *s, rtrs_candidate *candidate) {
  rtrs_claim_extent(g, &s->explorer.own.task);
  if (!RTRS_HAS_CANDIDATE_AT_HAND(s)) {
    s->offered = s->candidate_count = 0;
    rtrs_run_expander(g, &s->explorer.own);
    if (s->candidate_count == 0) return 0;
  }
  *candidate = s->candidates[s->offered++];
  return 1;
}

const rtrs_path *rtrs_path_to(rtrs_stepping *g, rtrs_search *s, unsigned state) {
  size_t length = 0;
  unsigned at;
  for (at = state; at != 0; at = s->parents[at]) ++length;
  rtrs_begin_path(g, &s->explorer, length);
  for (at = state; at != 0; at = s->parents[at]) s->explorer.path.states[length--] = at;
  s->explorer.path.states[0] = 0;
  /* It plans no batch of its own while it has candidates, or after its end. */
  rtrs_run_expander(g, &s->explorer.own);
  return &s->explorer.path;
}

void rtrs_rest_search(rtrs_stepping *g, rtrs_search *s) {
  rtrs_dismiss_crew(g, &s->explorer);
  if (g->extent.task == &s->explorer.own.task) g->extent.task = NULL;
}
