/* A merge sort that takes linear time on what is sorted already. */
#include "multisets/multisets.h"

#include <string.h>

static int compare_by(const term_order *o, rtrs_word a, rtrs_word b, enum search_kind kind) {
  return kind == BY_KEY ? compare_terms(o, key_of(o, a), key_of(o, b)) : compare_terms(o, a, b);
}

/* `spare` has room for half of the elements. */
static void sort_range(const term_order *o, rtrs_word *elements, size_t count, rtrs_word *spare,
                       enum search_kind kind) {
  const size_t half = count / 2;
  const rtrs_word *left = spare, *right = elements + half, *const end = elements + count;
  if (count < 2) return;
  sort_range(o, elements, half, spare, kind);
  sort_range(o, elements + half, count - half, spare, kind);
  if (compare_by(o, right[-1], *right, kind) <= 0) return;
  memcpy(spare, elements, half * WORD_BYTES);
  while (left < spare + half)
    *elements++ = right < end && compare_by(o, *right, *left, kind) < 0 ? *right++ : *left++;
}

static int is_multiset(const term_order *o, slot_range all, enum search_kind kind) {
  size_t i;
  for (i = 1; i < all.count; i++) {
    if (all.first[i - 1] != all.first[i] &&
        compare_by(o, all.first[i - 1], all.first[i], kind) >= 0)
      return 0;
  }
  return 1;
}

rtrs_word rtrs_sort_list(rtrs_machine *m, rtrs_word list, enum search_kind kind) {
  const term_order *o = TERM_ORDER(m);
  const slot_range all = rtrs_elements_of(m, &list);
  volatile rtrs_word spare_list; /* keeps `spare` from the collector */
  rtrs_word sorted, *elements, *spare;
  size_t i;
  if (is_multiset(o, all, kind)) return list;
  sorted = rtrs_list_from_words(o->engine, all.count, all.first);
  spare_list = rtrs_list_to_fill(o->engine, all.count / 2, &spare);
  elements = LIST_ELEMENTS(sorted);
  sort_range(o, elements, all.count, spare, kind);
  (void)spare_list;
  for (i = 1; kind == BY_TERM && i < all.count; i++)
    if (RTRS_EQUAL(m, elements[i - 1], elements[i])) elements[i] = elements[i - 1];
  return sorted;
}
