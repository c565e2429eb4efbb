/* Matches states against a pattern that comes at run time, modulo the symbols' axioms. The patterns
   of a specification are compiled instead. */
#ifndef RTRS_TRANSITIONS_PATTERN_H
#define RTRS_TRANSITIONS_PATTERN_H

#include "transitions/tasks.h"

/* A variable whose name starts so stands for any number of a list's elements, or for one or more.
   Its value is a list. */
#define RTRS_ANY_ELEMENTS "_any_"
#define RTRS_SOME_ELEMENTS "_some_"

typedef struct rtrs_pattern_variable {
  unsigned symbol;
  unsigned sort; /* RTRS_ANY_SORT if it has none */
  size_t value;  /* its place in `terms` */
  int is_wanted; /* if not, matching need not build its value */
} rtrs_pattern_variable;

/* It must stay where it is. */
typedef struct rtrs_pattern {
  rtrs_roots terms; /* its ground parts and its variables' values; the owner may add more */
  struct rtrs_pattern_node *nodes;
  size_t node_count, node_capacity;
  rtrs_pattern_variable *variables;
  size_t variable_count, variable_capacity;
  unsigned *owners; /* beside the argument stack: the node that has taken each operand, or 0 */
  size_t owner_capacity;
} rtrs_pattern;

/* MOVES. Makes a zeroed one the pattern on top of the argument stack, an open term, and pops that.
   Raises RTRS_FAULT_INPUT if it is too large. */
void rtrs_make_pattern(rtrs_engine *e, rtrs_pattern *pattern);

/* MOVES. Whether `accept` takes some match of the term on top of the argument stack. */
typedef int rtrs_acceptor(rtrs_engine *e, void *data);
int rtrs_match_pattern(rtrs_engine *e, rtrs_pattern *pattern, rtrs_acceptor *accept, void *data);

#endif
