/* --graph FILE: the states and transitions of a search, for Graphviz or as an Aldebaran file. */
#ifndef RTRS_MAIN_GRAPH_H
#define RTRS_MAIN_GRAPH_H

#include "text/output.h"
#include "transitions/search.h"

typedef struct rtrs_graph {
  const char *path;
  rtrs_search *search;
  const unsigned *solutions; /* the states to mark, in ascending order */
  size_t solution_count;
  void (*print_term)(void *data, rtrs_output *out, rtrs_word term);
  void *data;
} rtrs_graph;

/* MOVES. The file is whole afterwards, or as it was. */
void rtrs_write_graph(rtrs_engine *e, const rtrs_graph *graph);

#endif
