/* A switch on integers and strings: a binary search in a constant list. */
#include "values/values.h"

rtrs_word rtrs_primitive_str_lt(rtrs_machine *m, rtrs_word first, rtrs_word second, rtrs_word yes,
                                rtrs_word no);

/* Integers come before strings. */
static int is_before(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  if (RTRS_IS_SMALL(a) && RTRS_IS_SMALL(b)) return RTRS_SMALL_VALUE(a) < RTRS_SMALL_VALUE(b);
  if (RTRS_IS_CHUNK(a) && RTRS_IS_CHUNK(b)) return a < b;
  if (RTRS_IS_INTEGER(a)) return !RTRS_IS_INTEGER(b) || rtrs_compare_integers(a, b) < 0;
  return rtrs_primitive_str_lt(m, a, b, RTRS_SMALL(1), RTRS_SMALL(0)) == RTRS_SMALL(1);
}

/* The list holds literals in ascending order, each followed by what to give for it. */
rtrs_word rtrs_primitive_literal_case(rtrs_machine *m, rtrs_word term, rtrs_word list) {
  rtrs_engine *e = RTRS_ENGINE(m);
  size_t low = 0, count;
  rtrs_word literal;
  if (rtrs_view_symbol(e, list) != RTRS_SYMBOL_LIST) return 0;
  count = rtrs_view_arity(e, list) / 2;
  if (count == 0) return 0;
  term = rtrs_as_written(term);
  literal = rtrs_view_argument(e, list, 0);
  if (RTRS_IS_SMALL(term) && RTRS_IS_SMALL(literal)) {
    /* Consecutive integers need no search. */
    const size_t guess = (size_t)(RTRS_SMALL_VALUE(term) - RTRS_SMALL_VALUE(literal));
    if (guess < count && rtrs_view_argument(e, list, 2 * guess) == term)
      return rtrs_view_argument(e, list, 2 * guess + 1);
  }
  while (count > 1) {
    const size_t half = count / 2;
    if (!is_before(m, term, rtrs_view_argument(e, list, 2 * (low + half)))) low += half;
    count -= half;
  }
  literal = rtrs_view_argument(e, list, 2 * low);
  return RTRS_EQUAL(m, term, literal) ? rtrs_view_argument(e, list, 2 * low + 1) : 0;
}
