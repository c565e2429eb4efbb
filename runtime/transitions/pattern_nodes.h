/* What making a pattern and matching it share. */
#ifndef RTRS_TRANSITIONS_PATTERN_NODES_H
#define RTRS_TRANSITIONS_PATTERN_NODES_H

#include "transitions/pattern.h"

enum node_form { GROUND, VARIABLE, FREE, SUCCESSOR, SEQUENCE, MULTISET };

#define NO_TERM ((size_t)-1)

/* Node 0 is the top. A node's children lie side by side, those of a multiset with its runs last. */
typedef struct rtrs_pattern_node {
  enum node_form form;
  size_t value;    /* GROUND: its place in `terms`. VARIABLE: its number */
  unsigned symbol; /* as read, or RTRS_SYMBOL_LIST */
  size_t first_child, child_count;
  size_t identity;    /* its place in `terms`, or NO_TERM */
  int identity_on[2]; /* left and right */
  int is_commutative;
  int is_run;    /* a variable that may take any number of its parent's operands */
  size_t fewest; /* of those */
} pattern_node;

#endif
