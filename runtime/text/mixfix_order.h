/* Maude's order of the operands of commutative operators, which printing follows.

   It is that of "multisets/order.h" but for these, which would slow down the searches:
   - multisets go by their number of distinct elements, and then by each multiplicity and element;
   - towers go by their height, and a numeral counts as a tower of `s_` or as `-_` of one;
   - quoted identifiers go by their names, whether or not they are constants. */
#ifndef RTRS_TEXT_MIXFIX_ORDER_H
#define RTRS_TEXT_MIXFIX_ORDER_H

#include "engine.h"

/* The term itself, or else a copy in that order, which is fit only for printing. It may raise, and
   moves nothing. */
rtrs_word rtrs_in_printing_order(rtrs_engine *e, rtrs_word term);

#endif
