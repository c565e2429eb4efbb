/* Finds the successors of a term, as a part of a task.

   It walks the positions breadth first, as Maude does, and gives a `try` job for each that may be a
   redex. Then it lifts each right side that was found to the root, through `renew` jobs. Subterms
   that gave nothing are noted as barren, and later walks pass them by. */
#ifndef RTRS_TRANSITIONS_STEPPER_H
#define RTRS_TRANSITIONS_STEPPER_H

#include "transitions/tasks.h"

/* The stepper's `turns` and `is_shallow` stay as they were. */
void rtrs_begin_walk(rtrs_stepping *g, rtrs_stepper *s, rtrs_word term, unsigned place);

/* Gives a job, or 0 when the successors are on top of `g->successors`, from `s->first_found`. The
   caller pops them. */
rtrs_word rtrs_advance_walk(rtrs_stepping *g, rtrs_stepper *s, rtrs_word answer);

/* The children of a term that a walk sees: a chain's operands, a tower's next storey, or else its
   arguments. None if they can hold no redex. */
typedef struct rtrs_children {
  const rtrs_shape *shape;
  rtrs_word holder; /* the term whose arguments they are */
  size_t count;
  unsigned place; /* the term's own */
} rtrs_children;

void rtrs_find_children(rtrs_stepping *g, rtrs_word term, unsigned place, rtrs_children *children);
rtrs_word rtrs_child(rtrs_stepping *g, const rtrs_children *children, size_t index);
unsigned rtrs_child_place(const rtrs_stepping *g, const rtrs_children *children, size_t index);

/* Pops `count` arguments from the argument stack. Gives the term's symbol over them, or else sets
 *is_job and gives the job for that. A chain takes two. */
rtrs_word rtrs_renew(rtrs_stepping *g, rtrs_word term, size_t count, int *is_job);

#endif
