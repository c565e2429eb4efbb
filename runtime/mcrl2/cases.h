/* The enumerator, after section 6.1 of van Weerdenburg, "An account of implementing applicative
   term rewriting" (2006).

   A *case* is a list with a term for each variable, which may hold unknowns. A *search* is a queue
   of cases that together cover the values not yet seen. Its user rewrites a condition with the
   first case, and then drops that case or refines it by splitting an unknown.

   The parts of a finite unknown go to the front of the queue and others to the back. So every value
   is reached in the end, and a number's values come in order. */
#ifndef RTRS_MCRL2_CASES_H
#define RTRS_MCRL2_CASES_H

#include "mcrl2/language.h"

#define RTRS_DEFAULT_CASE_LIMIT 2000000

/* Between steps it is kept as a term, so it needs no cleaning up after a fault. */
typedef struct rtrs_search {
  rtrs_word queue, owner;
  rtrs_word residues; /* for its user */
  rtrs_word place;    /* for its user */
  size_t flags;
  size_t spent; /* the sizes of the cases so far */
} rtrs_search;

enum {
  SEARCH_IS_ENDLESS = 1, /* some variable has infinitely many values */
  SEARCH_IS_OPEN = 2,    /* the first case has an unknown */
  SEARCH_USER_FLAGS = 4  /* and those above */
};

/* 0 if `types` is no list of types. */
int rtrs_start_search(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word types);
rtrs_word rtrs_keep_search(rtrs_mcrl2 *l, const rtrs_search *s);
/* 0 if the term is no search. */
int rtrs_resume_search(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word kept);

/* 0 if there is none. */
rtrs_word rtrs_first_case(rtrs_mcrl2 *l, const rtrs_search *s);
void rtrs_drop_case(rtrs_mcrl2 *l, rtrs_search *s);

enum rtrs_refinement {
  RTRS_REFINED,
  RTRS_NOTHING_TO_REFINE, /* none of the search's unknowns is left */
  RTRS_CANNOT_REFINE      /* those that are left can't be enumerated */
};

/* Splits an unknown of the first case that occurs in `residue`, the condition's normal form.
   Values for which that can't come out as `wanted` may be left out. */
enum rtrs_refinement rtrs_refine_case(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word residue, int wanted);

double rtrs_case_limit(const rtrs_mcrl2 *l);

#endif
