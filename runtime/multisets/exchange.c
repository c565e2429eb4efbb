/* What a right-hand side does to a multiset: it takes out the matched elements, and adds others. */
#include "multisets/multisets.h"

#include <string.h>

#define MOST_TAKEN 8

rtrs_word rtrs_primitive_multiset_sum(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return rtrs_combine(m, a, b, RTRS_SUM, NULL, 0);
}

static INLINE size_t add_in_place(const term_order *o, rtrs_word *elements, size_t count,
                                  rtrs_word element) {
  const position at = search_array(o, elements, count, BY_TERM, 0, element);
  size_t i;
  for (i = count; i > at.index; i--) elements[i] = elements[i - 1];
  elements[at.index] = at.found ? at.found : element;
  return count + 1;
}

/* With one copy. `taken` are at most MOST_TAKEN indices, in ascending order. */
static rtrs_word exchange_in_array(rtrs_machine *m, slot_range all, const size_t *taken,
                                   size_t taken_count, rtrs_word a, rtrs_word b) {
  const term_order *o = TERM_ORDER(m);
  rtrs_word *to;
  const rtrs_word list = rtrs_list_to_fill(o->engine, all.count - taken_count + !!a + !!b, &to);
  size_t count = 0, from = 0, i;
  for (i = 0; i <= taken_count; i++, from++)
    for (; from < (i < taken_count ? taken[i] : all.count); from++) to[count++] = all.first[from];
  if (a) count = add_in_place(o, to, count, a);
  if (b) add_in_place(o, to, count, b);
  return list;
}

/* Sorts the indices. Gives 0 if one is repeated or past the end, as an .arm file may have it. */
static int sort_indices(size_t *indices, slot_range taken, size_t size) {
  size_t i, at;
  for (i = 0; i < taken.count; i++) {
    const size_t index = INDEX(taken.first[i]);
    for (at = i; at > 0 && indices[at - 1] > index; at--) indices[at] = indices[at - 1];
    if (index >= size || (at > 0 && indices[at - 1] == index)) return 0;
    indices[at] = index;
  }
  return 1;
}

static rtrs_word remove_many(rtrs_machine *m, rtrs_word list, rtrs_word taken) {
  size_t i;
  taken = rtrs_sort_list(m, taken, BY_TERM);
  for (i = LIST_LENGTH(taken); i-- > 0;) {
    if (INDEX(LIST_ELEMENTS(taken)[i]) >= LIST_LENGTH(list)) return 0;
    list = rtrs_edit_list(m, list, INDEX(LIST_ELEMENTS(taken)[i]), 1, 0);
  }
  return list;
}

#define IS_EMPTY(set) (RTRS_IS_LIST(set) && LIST_LENGTH(set) == 0)

rtrs_word rtrs_primitive_multiset_exchange(rtrs_machine *m, rtrs_word set, rtrs_word taken,
                                           rtrs_word a, rtrs_word b) {
  const size_t size = MULTISET_SIZE(set);
  size_t indices[MOST_TAKEN], count = MULTISET_SIZE(taken);
  if (count > MOST_TAKEN) {
    if (!(set = remove_many(m, rtrs_as_list(m, set), taken))) return 0;
    count = 0;
  } else if (!sort_indices(indices, rtrs_elements_of(m, &taken), size)) {
    return 0;
  } else if (size <= LONGEST_EDITED_COPY && (count > 1 || !RTRS_IS_LIST(a))) {
    set = exchange_in_array(m, rtrs_elements_of(m, &set), indices, count, RTRS_IS_LIST(a) ? 0 : a,
                            RTRS_IS_LIST(b) ? 0 : b);
    if (RTRS_IS_LIST(a) && !IS_EMPTY(a)) set = rtrs_primitive_multiset_sum(m, set, a);
    return RTRS_IS_LIST(b) && !IS_EMPTY(b) ? rtrs_primitive_multiset_sum(m, set, b) : set;
  }
  set = rtrs_as_list(m, set);
  if (count == 1 && !RTRS_IS_LIST(a)) {
    /* An entry that gets a new value keeps its place, and then one edit does. */
    const term_order *o = TERM_ORDER(m);
    const size_t index = indices[0];
    if ((index == 0 || compare_terms(o, element_of(m, set, index - 1), a) < 0) &&
        (index + 1 == size || compare_terms(o, a, element_of(m, set, index + 1)) < 0)) {
      set = rtrs_edit_list(m, set, index, 1, a);
      return IS_EMPTY(b) ? set : rtrs_primitive_multiset_sum(m, set, b);
    }
  }
  while (count-- > 0) set = rtrs_edit_list(m, set, indices[count], 1, 0);
  if (!IS_EMPTY(a)) set = rtrs_primitive_multiset_sum(m, set, a);
  return IS_EMPTY(b) ? set : rtrs_primitive_multiset_sum(m, set, b);
}
