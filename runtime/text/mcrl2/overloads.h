/* Chooses among the declarations of a node's name, by its parts' types and its wanted one. */
#ifndef RTRS_TEXT_MCRL2_OVERLOADS_H
#define RTRS_TEXT_MCRL2_OVERLOADS_H

#include "text/mcrl2/steps.h"

/* A list, set or bag has one, such as `ANY # ... # ANY -> List(ANY)`, with no symbol or profile. */
typedef struct meaning {
  unsigned symbol;
  const unsigned *profile;
  rtrs_type parameter, result;
  double cost;
} meaning;

typedef struct choice {
  meaning best;
  unsigned count;
  int is_tied;    /* with another symbol */
  int has_rivals; /* that fit the arguments, and give another type */
} choice;

void rtrs_mcrl2_choose(const reading *g, const node *n, choice *made);
/* Of a part, from 1, or for 0 of the result. */
rtrs_type rtrs_mcrl2_declared(const reading *g, const node *n, const meaning *m, unsigned position);

#endif
