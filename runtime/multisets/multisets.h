/* Operations on multisets, which "multisets/search.h" defines. They give lists, and move nothing.
 */
#ifndef RTRS_MULTISETS_MULTISETS_H
#define RTRS_MULTISETS_MULTISETS_H

#include "multisets/search.h"

/* How often the result has an element that the operands have m and n times. */
enum rtrs_combination {
  RTRS_SUM,          /* m + n */
  RTRS_UNION,        /* the greater */
  RTRS_CANCELLATION, /* the greater less the smaller */
  RTRS_DIFFERENCE,   /* m - n, or 0 */
  RTRS_INTERSECTION  /* the smaller */
};

/* A union or a cancellation only adds up the common elements for which this gives 0. */
typedef rtrs_word rtrs_element_test(rtrs_machine *m, rtrs_word element, rtrs_word argument);

/* It takes time for the shorter operand, times a logarithm, or for both if that is less. */
rtrs_word rtrs_combine(rtrs_machine *m, rtrs_word a, rtrs_word b, enum rtrs_combination how,
                       rtrs_element_test *test, rtrs_word argument);

position rtrs_search_term(const term_order *o, rtrs_word set, rtrs_word term);
rtrs_word rtrs_as_list(rtrs_machine *m, rtrs_word set);
/* The elements, side by side. `*set` must outlive them. A rope is made flat for this. */
slot_range rtrs_elements_of(rtrs_machine *m, rtrs_word *set);
/* Shortens a list from rtrs_list_to_fill to the elements before `end`. */
rtrs_word rtrs_finish_filling(rtrs_machine *m, rtrs_word list, const rtrs_word *end);
/* Stable, and by keys if `kind` is BY_KEY. Gives a flat list. */
rtrs_word rtrs_sort_list(rtrs_machine *m, rtrs_word list, enum search_kind kind);

#endif
