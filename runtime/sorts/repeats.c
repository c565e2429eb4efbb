/* Merging under an equation `X + X = X` or `X + X = c`, which holds for the elements of X's sort.
   `test` is that sort's record in the table of "sorts/operations.h", or -1 if all terms have it. */
#include "multisets/multisets.h"

#define TEST_OF(test) ((test) == RTRS_SMALL(-1) ? NULL : rtrs_primitive_has_sort)

rtrs_word rtrs_primitive_multiset_unite(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word test) {
  return rtrs_combine(m, a, b, RTRS_UNION, TEST_OF(test), test);
}

rtrs_word rtrs_primitive_multiset_cancel(rtrs_machine *m, rtrs_word a, rtrs_word b,
                                         rtrs_word test) {
  return rtrs_combine(m, a, b, RTRS_CANCELLATION, TEST_OF(test), test);
}
