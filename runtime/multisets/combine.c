/* Sums, unions and the like, by a merge or, for a few elements, by a search for each. */
#include "multisets/multisets.h"

#include <string.h>

/* A search and an edit take as long as merging about so many elements. */
#define SEARCH_COST 12

typedef struct combination {
  rtrs_machine *machine;
  const term_order *order;
  enum rtrs_combination how;
  rtrs_element_test *test;
  rtrs_word argument;
} combination;

position rtrs_search_term(const term_order *o, rtrs_word set, rtrs_word term) {
  return search(o, set, BY_TERM, 0, term);
}

rtrs_word rtrs_as_list(rtrs_machine *m, rtrs_word set) {
  return RTRS_IS_LIST(set) ? set : rtrs_list_from_words(RTRS_ENGINE(m), 1, &set);
}

slot_range rtrs_elements_of(rtrs_machine *m, rtrs_word *set) {
  slot_range all;
  all.first = set;
  all.count = MULTISET_SIZE(*set);
  if (!RTRS_IS_LIST(*set) || all.count == 0) return all;
  if (!RTRS_IS_FLAT(*set)) rtrs_flatten(m, *set);
  all.first = LIST_ELEMENTS(*set);
  return all;
}

rtrs_word rtrs_finish_filling(rtrs_machine *m, rtrs_word list, const rtrs_word *end) {
  const size_t room = LIST_LENGTH(list), length = room ? (size_t)(end - LIST_ELEMENTS(list)) : 0;
  if (length == room) return list;
  memset(LIST_ELEMENTS(list) + length, 0, (room - length) * WORD_BYTES);
  if (length < room / 4) return rtrs_list_from_words(RTRS_ENGINE(m), length, LIST_ELEMENTS(list));
  return rtrs_sublist(m, list, 0, length);
}

static size_t combined_count(const combination *c, rtrs_word element, size_t a, size_t b) {
  if (c->how == RTRS_DIFFERENCE) return a - MIN(a, b);
  if (c->how == RTRS_INTERSECTION) return MIN(a, b);
  if (c->how == RTRS_SUM || !a || !b || (c->test && !c->test(c->machine, element, c->argument)))
    return a + b;
  return c->how == RTRS_UNION ? MAX(a, b) : MAX(a, b) - MIN(a, b);
}

static size_t count_copies(rtrs_machine *m, const rtrs_word *first, const rtrs_word *end) {
  const rtrs_word *next = first + 1;
  while (next < end && RTRS_EQUAL(m, *next, *first)) next++;
  return (size_t)(next - first);
}

static rtrs_word merge(const combination *c, rtrs_word a_set, rtrs_word b_set) {
  rtrs_machine *m = c->machine;
  const int keeps_a = c->how != RTRS_INTERSECTION, keeps_b = c->how < RTRS_DIFFERENCE;
  const slot_range a_all = rtrs_elements_of(m, &a_set), b_all = rtrs_elements_of(m, &b_set);
  const rtrs_word *a = a_all.first, *const a_end = a + a_all.count;
  const rtrs_word *b = b_all.first, *const b_end = b + b_all.count;
  rtrs_word *to;
  const rtrs_word list =
      rtrs_list_to_fill(RTRS_ENGINE(m), a_all.count + (keeps_b ? b_all.count : 0), &to);
  while (a < a_end && b < b_end) {
    const int outcome = compare_terms(c->order, *a, *b);
    if (outcome < 0) {
      if (keeps_a) *to++ = *a;
      a++;
    } else if (outcome > 0) {
      if (keeps_b) *to++ = *b;
      b++;
    } else {
      const size_t count = combined_count(c, *a, 1, 1);
      if (count == 2) {
        /* The copies in `a` go first, and those in `b` then become the same word. */
        const rtrs_word element = *a, repeated = *b;
        for (; a < a_end && *a == element; a++) *to++ = element;
        for (; b < b_end && *b == repeated; b++) *to++ = element;
        continue;
      }
      if (count) *to++ = *a;
      a++;
      b++;
    }
  }
  while (keeps_a && a < a_end) *to++ = *a++;
  while (keeps_b && b < b_end) *to++ = *b++;
  return rtrs_finish_filling(m, list, to);
}

/* How often the element at that position is there, up to `most`. */
static size_t copies_at(rtrs_machine *m, rtrs_word set, position at, size_t most) {
  size_t count = 1;
  if (!at.found) return 0;
  most = MIN(most, LIST_LENGTH(set) - at.index);
  for (; count < most; count++) {
    const rtrs_word next = element_of(m, set, at.index + count);
    if (!RTRS_EQUAL(m, next, at.found)) break;
  }
  return count;
}

/* Combines a list with some copies of one element. More copies in the list make no difference. */
static rtrs_word combine_copies(const combination *c, rtrs_word list, rtrs_word element,
                                size_t copies) {
  const position at = rtrs_search_term(c->order, list, element);
  size_t count = copies_at(c->machine, list, at, copies);
  const size_t wanted = combined_count(c, element, count, copies);
  if (at.found) element = at.found;
  for (; count < wanted; count++) list = rtrs_edit_list(c->machine, list, at.index, 0, element);
  for (; count > wanted; count--) list = rtrs_edit_list(c->machine, list, at.index, 1, 0);
  return list;
}

static rtrs_word combine_few(const combination *c, rtrs_word list, rtrs_word few) {
  const slot_range all = rtrs_elements_of(c->machine, &few);
  const rtrs_word *next = all.first, *const end = next + all.count;
  rtrs_word common = 0, *to = NULL;
  if (c->how == RTRS_INTERSECTION) common = rtrs_list_to_fill(c->order->engine, all.count, &to);
  while (next < end) {
    const size_t copies = count_copies(c->machine, next, end);
    if (common) {
      size_t count = copies_at(c->machine, list, rtrs_search_term(c->order, list, *next), copies);
      while (count-- > 0) *to++ = *next;
    } else {
      list = combine_copies(c, list, *next, copies);
    }
    next += copies;
  }
  return common ? rtrs_finish_filling(c->machine, common, to) : list;
}

rtrs_word rtrs_combine(rtrs_machine *m, rtrs_word a, rtrs_word b, enum rtrs_combination how,
                       rtrs_element_test *test, rtrs_word argument) {
  const size_t a_size = MULTISET_SIZE(a), b_size = MULTISET_SIZE(b);
  const size_t shorter = MIN(a_size, b_size), longer = MAX(a_size, b_size);
  combination c;
  c.machine = m;
  c.order = TERM_ORDER(m);
  c.how = how;
  c.test = test;
  c.argument = argument;
  if (a_size + b_size > LONGEST_LIST) rtrs_raise_out_of_memory(RTRS_ENGINE(m));
  if (shorter == 0 && how < RTRS_DIFFERENCE) return rtrs_as_list(m, a_size ? a : b);
  if (longer < 2 || (shorter > 1 && shorter * SEARCH_COST > longer)) return merge(&c, a, b);
  if (b_size <= a_size) return combine_few(&c, a, b);
  if (how != RTRS_DIFFERENCE) return combine_few(&c, b, a);
  return merge(&c, a, rtrs_combine(m, a, b, RTRS_INTERSECTION, NULL, 0));
}
