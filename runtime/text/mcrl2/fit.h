/* How types fit one another, as in compiler/readers/mcrl2/sorts/types.h. */
#ifndef RTRS_TEXT_MCRL2_FIT_H
#define RTRS_TEXT_MCRL2_FIT_H

#include "mcrl2/language.h"

/* Costs. Widening a number costs 1 a step, and it is narrowed as far out as possible. */
#define NARROWING 1e6
#define MISFIT 1e15

double rtrs_cost_of_fit(const rtrs_mcrl2 *l, rtrs_type actual, rtrs_type wanted);
/* The least type that both fit, or NO_TYPE. */
rtrs_type rtrs_join_types(rtrs_mcrl2 *l, rtrs_type a, rtrs_type b);
/* Widens `known` to what TYPE_ANY in `pattern` stands for in `actual`, unless they clash. */
rtrs_type rtrs_widen_parameter(rtrs_mcrl2 *l, rtrs_type known, rtrs_type pattern, rtrs_type actual);
rtrs_type rtrs_instantiate(rtrs_mcrl2 *l, rtrs_type pattern, rtrs_type parameter);

#define TYPE_NAME_SIZE 120
/* Cut short if it is long. */
const char *rtrs_type_name(const rtrs_mcrl2 *l, rtrs_type type, char *text);

#endif
