/* Interval arithmetic on stuck terms. A term's *bounds* are integers between which its value lies,
   whatever its variables, unknowns and stuck calls turn out to be. So `n + 1 > 0` is true for a
   constant n of sort Nat, and `k * k < 50` is false for an unknown k from 8 on. */
#ifndef RTRS_MCRL2_BOUNDS_H
#define RTRS_MCRL2_BOUNDS_H

#include "mcrl2/language.h"

/* Each is an integer or an infinity. No term may hold an infinity. */
typedef struct rtrs_bounds {
  rtrs_word low, high;
} rtrs_bounds;

#define MINUS_INFINITY RTRS_IMMEDIATE(RTRS_RETURN_KIND, 0)
#define PLUS_INFINITY RTRS_IMMEDIATE(RTRS_RETURN_KIND, 1)
#define IS_FINITE_BOUND(bound) (!RTRS_HAS_KIND(bound, RTRS_RETURN_KIND))

rtrs_bounds rtrs_bounds_of(const rtrs_mcrl2 *l, rtrs_word term);
rtrs_bounds rtrs_bounds_of_type(rtrs_type type);

/* These take infinities too, but a sum takes no opposite ones. */
int rtrs_is_below(rtrs_word a, rtrs_word b);
rtrs_word rtrs_bound_sum(rtrs_machine *m, rtrs_word a, rtrs_word b);
rtrs_word rtrs_bound_negation(rtrs_machine *m, rtrs_word a);
/* Rounded down. The divisor is a positive integer. */
rtrs_word rtrs_bound_quotient(rtrs_machine *m, rtrs_word a, rtrs_word divisor);

#endif
