/* Terms under an associative and commutative symbol, for primitives that build them. Symbols are
   the runtime's. These may raise, and move nothing. */
#ifndef RTRS_SORTS_CHAINS_H
#define RTRS_SORTS_CHAINS_H

#include "multisets/multisets.h"

/* The list of the term's operands under the symbol, or else the term itself. */
rtrs_word rtrs_operands_under(rtrs_engine *e, unsigned symbol, rtrs_word term);

/* The term of a multiset that is not empty. It looks at each element for the variant. */
rtrs_word rtrs_chain_of(rtrs_engine *e, unsigned symbol, rtrs_word set);

/* The same at once, where the elements have the sorts that those of two terms have together. */
rtrs_word rtrs_chain_like(rtrs_engine *e, unsigned symbol, rtrs_word set, rtrs_word a, rtrs_word b);

/* From the symbol's choice in "sorts/operations.h", for these arguments; 0 if none fits. */
unsigned rtrs_variant_for(rtrs_engine *e, unsigned symbol, const rtrs_word *arguments);

#define RTRS_STUCK_SYMBOL(field) (RTRS_FIRST_SYMBOL + (unsigned)RTRS_SMALL_VALUE(field))

/* See boolean_ring.c. The description is that of "sorts/stuck_operations.h". */
rtrs_word rtrs_combine_truths(rtrs_engine *e, rtrs_word a, rtrs_word b,
                              const rtrs_word *description);

#endif
