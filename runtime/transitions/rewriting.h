/* Taking transitions from one term, without keeping the states on the way. */
#ifndef RTRS_TRANSITIONS_REWRITING_H
#define RTRS_TRANSITIONS_REWRITING_H

#include "transitions/tasks.h"

typedef struct rtrs_rewriting rtrs_rewriting;

/* Opens a task. With a `gas` of 0, each step is at the outermost and leftmost redex. Otherwise
   passes go from the leaves up, and take up to that many steps at each position. Either way the
   transitions at one symbol take turns. */
rtrs_rewriting *rtrs_open_rewriting(rtrs_stepping *g, rtrs_word term, unsigned place, size_t gas);

/* MOVES. Takes up to that many more steps, and gives the term then. */
rtrs_word rtrs_rewrite_steps(rtrs_stepping *g, rtrs_rewriting *r, size_t steps);
/* MOVES. Takes one more step, and gives its transition or RTRS_NO_RULE. */
unsigned rtrs_rewrite_once(rtrs_stepping *g, rtrs_rewriting *r);

/* MOVES. Opens a task, and leaves the term's successors in `g->successors` and their transitions in
   `g->found`, from the index that it gives. They come once for each transition that leads there. */
size_t rtrs_list_successors(rtrs_stepping *g, rtrs_word term, unsigned place);

#endif
