/* Breadth-first search. It offers candidates, states that may be solutions, in the order of their
   numbers. */
#ifndef RTRS_TRANSITIONS_SEARCH_H
#define RTRS_TRANSITIONS_SEARCH_H

#include "transitions/explorer.h"

typedef struct rtrs_query {
  enum rtrs_arrow arrow;
  size_t depth;    /* the most steps, or RTRS_UNBOUNDED */
  int has_goal;    /* if not, there are no candidates */
  unsigned goal;   /* its job, or 0 for the engine's `test` */
  int stops_early; /* so states are tested as soon as they are found */
  int keeps_edges;
} rtrs_query;

typedef struct rtrs_candidate {
  unsigned state;
  unsigned seen; /* the states that had been found when it was */
} rtrs_candidate;

typedef struct rtrs_arc {
  unsigned source;
  rtrs_edge edge;
} rtrs_arc;

typedef struct rtrs_search {
  rtrs_explorer explorer;
  rtrs_query query;
  unsigned *parents;
  size_t parent_capacity;
  unsigned expanded, tested, level_end;
  size_t depth;            /* of the states before `level_end` */
  unsigned seen_at_return; /* the states there were when a step first led back to state 0, or 0 */
  int has_offered_return;
  rtrs_candidate *candidates;
  size_t offered, candidate_count, candidate_capacity;
  rtrs_arc *arcs; /* by source, and each once */
  size_t arc_count, arc_capacity;
} rtrs_search;

rtrs_search *rtrs_open_search(rtrs_stepping *g, rtrs_word term, unsigned place,
                              const rtrs_query *query);

/* MOVES. Gives 0 if the search has ended. */
int rtrs_next_candidate(rtrs_stepping *g, rtrs_search *s, rtrs_candidate *candidate);
#define RTRS_HAS_CANDIDATE_AT_HAND(s) ((s)->offered < (s)->candidate_count)

/* MOVES. A shortest path to the state. */
const rtrs_path *rtrs_path_to(rtrs_stepping *g, rtrs_search *s, unsigned state);

/* Lets other tasks have the helpers and the progress line, until the search goes on. */
void rtrs_rest_search(rtrs_stepping *g, rtrs_search *s);

#endif
