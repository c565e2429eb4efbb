/* The primitives of Std's lists. Positions count from 0. */
#include "values/values.h"

#define LENGTH(list) ((size_t)RTRS_SMALL_VALUE(RTRS_LIST_LENGTH(list)))
#define LONGEST_LIST ((size_t)1 << (RTRS_WORD_BITS - 6))

/* The integer, brought into the range from 0 to `most`. */
static size_t clamped(rtrs_word integer, size_t most) {
  if (rtrs_compare_integers(integer, RTRS_SMALL(0)) < 0) return 0;
  return RTRS_IS_SMALL(integer) && integer >> 2 < most ? integer >> 2 : most;
}

static rtrs_word new_list(rtrs_machine *m, rtrs_word length, rtrs_word **elements) {
  const size_t count = clamped(length, LONGEST_LIST);
  if (count == LONGEST_LIST) rtrs_raise_out_of_memory(RTRS_ENGINE(m));
  return rtrs_list_to_fill(RTRS_ENGINE(m), count, elements);
}

rtrs_word rtrs_primitive_list_length(rtrs_machine *m, rtrs_word list) {
  (void)m;
  return RTRS_IS_LIST(list) ? RTRS_LIST_LENGTH(list) : 0;
}

rtrs_word rtrs_primitive_list_index(rtrs_machine *m, rtrs_word list, rtrs_word index) {
  if (!RTRS_IS_LIST(list) || !RTRS_IS_SMALL(index) || index >= RTRS_LIST_LENGTH(list)) return 0;
  return RTRS_LIST_AT(m, list, index);
}

rtrs_word rtrs_primitive_list_take(rtrs_machine *m, rtrs_word list, rtrs_word count) {
  if (!RTRS_IS_LIST(list) || !RTRS_IS_INTEGER(count)) return 0;
  return rtrs_list_slice(m, list, RTRS_SMALL(0), RTRS_SMALL(clamped(count, LENGTH(list))));
}

rtrs_word rtrs_primitive_list_drop(rtrs_machine *m, rtrs_word list, rtrs_word count) {
  if (!RTRS_IS_LIST(list) || !RTRS_IS_INTEGER(count)) return 0;
  return rtrs_list_slice(m, list, RTRS_SMALL(clamped(count, LENGTH(list))), RTRS_LIST_LENGTH(list));
}

rtrs_word rtrs_primitive_list_reverse(rtrs_machine *m, rtrs_word list) {
  rtrs_word reversed, *elements;
  size_t i;
  if (!RTRS_IS_LIST(list)) return 0;
  reversed = new_list(m, RTRS_LIST_LENGTH(list), &elements);
  for (i = LENGTH(list); i-- > 0;) *elements++ = RTRS_LIST_AT(m, list, RTRS_SMALL(i));
  return reversed;
}

rtrs_word rtrs_primitive_list_range(rtrs_machine *m, rtrs_word from, rtrs_word to) {
  const rtrs_word length = rtrs_primitive_int_sub(m, to, from);
  rtrs_word list, *elements;
  size_t i;
  if (!length) return 0;
  list = new_list(m, length, &elements);
  for (i = 0; i < LENGTH(list); ++i) {
    elements[i] = RTRS_BOTH_SMALL(from, to) ? RTRS_SMALL(RTRS_SMALL_VALUE(from) + (ptrdiff_t)i)
                                            : rtrs_primitive_int_add(m, from, RTRS_SMALL(i));
  }
  return list;
}

rtrs_word rtrs_primitive_list_repeat(rtrs_machine *m, rtrs_word element, rtrs_word count) {
  rtrs_word list, *elements;
  size_t i;
  if (!RTRS_IS_INTEGER(count)) return 0;
  list = new_list(m, count, &elements);
  for (i = 0; i < LENGTH(list); ++i) elements[i] = element;
  return list;
}
