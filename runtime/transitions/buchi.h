/* The Büchi automaton of a formula, made on the fly for the valuations that the system shows.

   A state is a set of obligations: subformulas that must hold from here on. Under one valuation of
   the atoms they are met in a few ways, the covers. Each cover leaves obligations for the next
   step, and says which untils it has put off. A run must not put one off for ever, so a state also
   has a level: the number of untils, in a fixed order, that have had a step free of that since the
   last accepting state. */
#ifndef RTRS_TRANSITIONS_BUCHI_H
#define RTRS_TRANSITIONS_BUCHI_H

#include "transitions/formula.h"

typedef struct rtrs_range {
  size_t first, end;
} rtrs_range;

/* A zeroed one takes subformulas, and is then started. */
typedef struct rtrs_buchi {
  rtrs_records subformulas;
  size_t width; /* of a set of subformulas, in cells */
  unsigned *untils, until_count;
  rtrs_records states;     /* a level and a set; state 0 is the first */
  rtrs_records valuations; /* a bit for each test */
  rtrs_records situations; /* a state and a valuation */
  rtrs_range *moves;       /* by situation, in `targets` */
  unsigned *targets;
  size_t move_capacity, target_count, target_capacity;

  rtrs_range *ways;  /* by subformula, in `covers` */
  rtrs_cell *covers; /* each is two sets: the obligations, and the untils put off */
  size_t cover_count, cover_capacity;
  rtrs_cell *scratch; /* a state and a set */
} rtrs_buchi;

void rtrs_start_buchi(rtrs_engine *e, rtrs_buchi *a, unsigned formula);
void rtrs_free_buchi(rtrs_engine *e, rtrs_buchi *a);

/* The number of the situation, whose moves are then known. */
unsigned rtrs_situation(rtrs_engine *e, rtrs_buchi *a, unsigned state, unsigned valuation);
#define RTRS_IS_ACCEPTING(a, state) (*rtrs_record(&(a)->states, state) == (a)->until_count)

#endif
