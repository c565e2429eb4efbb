/* The values of a sort, as enumeration sees them. */
#ifndef RTRS_MCRL2_DOMAINS_H
#define RTRS_MCRL2_DOMAINS_H

#include "mcrl2/language.h"

/* True of integers, lists, sorts whose constructors have no equations, and sets over small sorts.
 */
int rtrs_can_split(rtrs_mcrl2 *l, rtrs_type type);
/* Whether it is a sort of functions that can be written as tables. */
int rtrs_is_tabulated(rtrs_mcrl2 *l, rtrs_type type);

/* ENDLESS if there are infinitely many, or if they can't be enumerated. */
double rtrs_count_of_type(rtrs_mcrl2 *l, rtrs_type type);
/* Of a sort of sets that can be split, of its elements, or of a table's keys. */
rtrs_word rtrs_value_at(rtrs_mcrl2 *l, rtrs_type type, size_t position);

#endif
