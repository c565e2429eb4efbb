/* The total order on terms. It does not depend on addresses, so it is the same in every run.

   Terms are ordered by their tops, and then by their arguments from left to right. Tops go by rank;
   within a rank come integers, strings, lists, and then symbols by name and arity. So among sorted
   terms, those with one symbol lie side by side, and so do those with one first argument.

   Where a Maude module gives ranks, shorter lists come first and negative integers go by
   magnitude. Otherwise lists are in dictionary order and integers in their own. */
#ifndef RTRS_MULTISETS_ORDER_H
#define RTRS_MULTISETS_ORDER_H

#include "core/list_storage.h"

/* The classes of values, which take the places of the runtime's own symbols in `places`. */
enum top_class { TOP_NEGATIVE, TOP_ZERO, TOP_POSITIVE, TOP_STRING, TOP_LIST, TOP_CLASSES };

#define KIND_COUNT 128

typedef struct term_order {
  rtrs_engine *engine;
  unsigned *ranks, *sources; /* by top: a class or a symbol */
  unsigned *places;          /* likewise: its position in the order, from 1 */
  unsigned *stored_places;   /* the same by stored number */
  size_t top_count;          /* later symbols have come with input terms, and have no place */
  unsigned input_rank;       /* theirs */
  int has_ranks;
  unsigned kind_places[KIND_COUNT];         /* for layouts of one symbol, and else 0 */
  const unsigned *kind_symbols[KIND_COUNT]; /* for enumerations, and else null */
  /* By tag: whether two such words that are not negative are in the order of their terms. */
  unsigned char is_ordered[2 * KIND_COUNT];
} term_order;

const term_order *rtrs_make_term_order(rtrs_engine *e);
#define TERM_ORDER(m)                                                    \
  (RTRS_LIKELY(RTRS_ENGINE(m)->slots[RTRS_SLOT_TERM_ORDER] != NULL)      \
       ? (const term_order *)RTRS_ENGINE(m)->slots[RTRS_SLOT_TERM_ORDER] \
       : rtrs_make_term_order(RTRS_ENGINE(m)))

/* All of these give a number below, at or above 0, as strcmp does. They move nothing. */
unsigned rtrs_top_of(const term_order *o, rtrs_word term);
int rtrs_compare_tops(const term_order *o, unsigned a, unsigned b);
int rtrs_compare_terms(const term_order *o, rtrs_word a, rtrs_word b);

#define ARE_ORDERED_WORDS(o, a, b)                          \
  ((ptrdiff_t)((a) | (b)) >= 0 &&                           \
   (RTRS_TAG((a) ^ (b)) == 0 ? (o)->is_ordered[RTRS_TAG(a)] \
                             : RTRS_IS_SMALL(a) && RTRS_IS_SMALL(b)))

static INLINE int compare_terms(const term_order *o, rtrs_word a, rtrs_word b) {
  if (a == b) return 0;
  if (ARE_ORDERED_WORDS(o, a, b)) return a < b ? -1 : 1;
  return rtrs_compare_terms(o, a, b);
}

/* The place of the term's top, or 0 if that takes longer to find. */
static INLINE unsigned quick_place(const term_order *o, rtrs_word term) {
  size_t symbol = RTRS_PAYLOAD(term);
  if (RTRS_IS_NODE(term)) {
    symbol = RTRS_NODE_SYMBOL(term);
  } else if (!RTRS_HAS_KIND(term, RTRS_CONSTANT_KIND)) {
    const unsigned kind = RTRS_TAG(term) >> 1;
    if (RTRS_IS_SMALL(term)) return (ptrdiff_t)term > 2 ? o->places[TOP_POSITIVE] : 0;
    return o->kind_symbols[kind] ? o->places[o->kind_symbols[kind][symbol]] : o->kind_places[kind];
  }
  return symbol - RTRS_FIRST_SYMBOL < o->top_count - RTRS_FIRST_SYMBOL ? o->stored_places[symbol]
                                                                       : 0;
}

/* Compares the term's top with one of the program's symbols. */
static INLINE int compare_top(const term_order *o, rtrs_word term, unsigned symbol) {
  const unsigned place = quick_place(o, term);
  if (RTRS_LIKELY(place)) return (int)place - (int)o->places[symbol];
  return rtrs_compare_tops(o, rtrs_top_of(o, term), symbol);
}

#endif
