/* Binary search in sorted lists. It is inline, so that each kind of search gets its own loop.

   A *multiset* is a list in the order of "multisets/order.h". A term that is no list stands for
   the multiset of itself alone, which saves making a list for it. Operations make equal neighbours
   the same word, so that a search for matches can skip repeats at no cost. */
#ifndef RTRS_MULTISETS_SEARCH_H
#define RTRS_MULTISETS_SEARCH_H

#include "multisets/order.h"

#define MULTISET_SIZE(set) (RTRS_IS_LIST(set) ? LIST_LENGTH(set) : 1)

enum search_kind {
  BY_TERM,
  BY_TOP,         /* `symbol` */
  BY_TOP_AND_KEY, /* `symbol`, with `term` as its first argument */
  BY_KEY          /* any symbol, with `term` as its first argument */
};

/* Of the first element that is not less than what was sought. */
typedef struct position {
  size_t index;
  rtrs_word found; /* that element if it is equal, and else 0 */
} position;

/* The first argument, or the term itself if it has none. */
static INLINE rtrs_word key_of(const term_order *o, rtrs_word term) {
  if (RTRS_LIKELY(RTRS_IS_NODE(term) && RTRS_NODE(term)[0] >= RTRS_HEADER(RTRS_FIRST_SYMBOL, 0)))
    return RTRS_NODE(term)[1];
  return rtrs_view_arity(o->engine, term) ? rtrs_view_argument(o->engine, term, 0) : term;
}

static ALWAYS_INLINE int compare_element(const term_order *o, rtrs_word element,
                                         enum search_kind kind, unsigned symbol, rtrs_word term) {
  if (kind == BY_TOP || kind == BY_TOP_AND_KEY) {
    const int by_top = compare_top(o, element, symbol);
    if (by_top || kind == BY_TOP) return by_top;
  }
  return compare_terms(o, kind == BY_TERM ? element : key_of(o, element), term);
}

static ALWAYS_INLINE position search_array(const term_order *o, const rtrs_word *elements,
                                           size_t count, enum search_kind kind, unsigned symbol,
                                           rtrs_word term) {
  position at = {0, 0};
  while (at.index < count) {
    const size_t middle = (at.index + count) / 2;
    const int outcome = compare_element(o, elements[middle], kind, symbol, term);
    if (outcome < 0) {
      at.index = middle + 1;
    } else if (outcome == 0 &&
               (kind == BY_KEY ||
                (kind == BY_TERM &&
                 (middle == at.index ||
                  !RTRS_EQUAL(&o->engine->machine, elements[middle - 1], elements[middle]))))) {
      at.index = middle;
      at.found = elements[middle];
      break;
    } else {
      count = middle;
      if (outcome == 0) at.found = elements[middle];
    }
  }
  return at;
}

static ALWAYS_INLINE position search(const term_order *o, rtrs_word set, enum search_kind kind,
                                     unsigned symbol, rtrs_word term) {
  finger *const last = &CORE(o->engine)->finger;
  const rtrs_word whole = set;
  size_t before = 0;
  rtrs_word pivot_found = 0;
  position at = {0, 0};
  if (!RTRS_IS_LIST(set)) {
    const int outcome = compare_element(o, set, kind, symbol, term);
    at.index = outcome < 0;
    at.found = outcome ? 0 : set;
    return at;
  }
  if (kind >= BY_TOP_AND_KEY && last->rope == set && last->key == term && last->symbol == symbol) {
    at.index = last->index;
    at.found = last->found;
    return at;
  }
  while (!RTRS_IS_FLAT(set)) {
    const rtrs_word pivot =
        ROPE_PIVOT(set) ? ROPE_PIVOT(set) : rtrs_find_pivot(&o->engine->machine, set);
    int outcome;
    PREFETCH_TO_READ(RTRS_NODE(ROPE_LEFT(set)));
    PREFETCH_TO_READ(RTRS_NODE(ROPE_RIGHT(set)));
    outcome = compare_element(o, pivot, kind, symbol, term);
    if (outcome < 0) before += LIST_LENGTH(set) - LIST_LENGTH(ROPE_RIGHT(set));
    if (outcome == 0) pivot_found = pivot;
    set = outcome < 0 ? ROPE_RIGHT(set) : ROPE_LEFT(set);
  }
  if (LIST_LENGTH(set))
    at = search_array(o, LIST_ELEMENTS(set), LIST_LENGTH(set), kind, symbol, term);
  at.index += before;
  if (!at.found) at.found = pivot_found;
  if (kind >= BY_TOP_AND_KEY && set != whole) {
    last->rope = whole;
    last->key = term;
    last->symbol = symbol;
    last->index = at.index;
    last->found = at.found;
    last->leaf_index = before;
    last->leaf.first = LIST_ELEMENTS(set);
    last->leaf.count = LIST_LENGTH(set);
  }
  return at;
}

/* The element at an index below the size. */
static INLINE rtrs_word element_of(const rtrs_machine *m, rtrs_word set, size_t index) {
  const finger *const last = &((const core *)m)->finger;
  if (!RTRS_IS_LIST(set)) return set;
  if (RTRS_IS_FLAT(set)) return LIST_ELEMENTS(set)[index];
  if (last->rope == set && index - last->leaf_index < last->leaf.count)
    return last->leaf.first[index - last->leaf_index];
  return *rtrs_list_run(set, index).first;
}

#endif
