/* The primitives that find elements and parts of a multiset for a pattern;
   rtrs/primitives/multisets.def lists them. `taken` is the multiset of the indices that other
   elements of the pattern have. */
#include "multisets/multisets.h"

#include <string.h>

/* Up to this length, looking at each element beats a binary search. */
#define SHORT_SCAN 12

static INLINE int is_taken(const rtrs_machine *m, rtrs_word taken, size_t index) {
  size_t i;
  if (!RTRS_IS_LIST(taken)) return taken == RTRS_SMALL(index);
  for (i = LIST_LENGTH(taken); i-- > 0;)
    if (element_of(m, taken, i) == RTRS_SMALL(index)) return 1;
  return 0;
}

/* The first free index from `index` on whose element is not `tried`, which is in *element. A scan
   pays for its steps on a rope, so that the rope is soon made flat. 0 at the end. */
static INLINE rtrs_word next_free(rtrs_machine *m, rtrs_word set, rtrs_word taken, size_t index,
                                  rtrs_word tried, rtrs_word *element) {
  const size_t size = MULTISET_SIZE(set);
  for (; index < size; index++) {
    if (tried && RTRS_IS_LIST(set) && !RTRS_IS_FLAT(set)) rtrs_charge_rope(m, set);
    *element = element_of(m, set, index);
    if (*element != tried && !is_taken(m, taken, index)) return RTRS_SMALL(index);
  }
  return 0;
}

#define IS_START(previous) (!RTRS_IS_SMALL(previous) || (ptrdiff_t)(previous) < 0)

static INLINE rtrs_word next_after(rtrs_machine *m, rtrs_word set, rtrs_word taken,
                                   rtrs_word previous, rtrs_word *element) {
  if (INDEX(previous) + 1 >= MULTISET_SIZE(set)) return 0;
  return next_free(m, set, taken, INDEX(previous) + 1, element_of(m, set, INDEX(previous)),
                   element);
}

rtrs_word rtrs_primitive_multiset_each(rtrs_machine *m, rtrs_word previous, rtrs_word set,
                                       rtrs_word taken) {
  rtrs_word element;
  return IS_START(previous) ? next_free(m, set, taken, 0, 0, &element)
                            : next_after(m, set, taken, previous, &element);
}

static ALWAYS_INLINE rtrs_word next_like(rtrs_machine *m, rtrs_word previous, rtrs_word set,
                                         rtrs_word taken, enum search_kind kind, unsigned symbol,
                                         rtrs_word term) {
  const term_order *o = TERM_ORDER(m);
  rtrs_word index, element = 0;
  if (IS_START(previous)) {
    const position at = search(o, set, kind, symbol, term);
    if (!at.found) return 0;
    if (!is_taken(m, taken, at.index)) return RTRS_SMALL(at.index);
    index = next_free(m, set, taken, at.index + 1, 0, &element);
  } else {
    index = next_after(m, set, taken, previous, &element);
  }
  return index && compare_element(o, element, kind, symbol, term) == 0 ? index : 0;
}

/* 0 if the operand is no symbol of the program, as an .arm file may have it. */
static INLINE unsigned symbol_of(const rtrs_machine *m, rtrs_word number) {
  return INDEX(number) < m->program->symbol_count ? RTRS_FIRST_SYMBOL + (unsigned)INDEX(number) : 0;
}

static OUT_OF_LINE rtrs_word next_with_top(rtrs_machine *m, rtrs_word previous, rtrs_word set,
                                           rtrs_word taken, unsigned symbol) {
  return next_like(m, previous, set, taken, BY_TOP, symbol, 0);
}

#define IS_SHORT(set) (RTRS_IS_LIST(set) && RTRS_IS_FLAT(set) && LIST_LENGTH(set) <= SHORT_SCAN)
/* Whether `taken` is none or one index, and not this one. */
#define IS_SURELY_FREE(taken, index) \
  (RTRS_IS_NODE(taken) ? RTRS_NODE(taken)[1] == RTRS_SMALL(0) : (taken) != RTRS_SMALL(index))

/* The usual steps are done first, without the frame that the others need. */
rtrs_word rtrs_primitive_multiset_each_with_top(rtrs_machine *m, rtrs_word previous, rtrs_word set,
                                                rtrs_word taken, rtrs_word symbol) {
  if (!IS_START(previous) && RTRS_IS_LIST(set) && RTRS_IS_FLAT(set)) {
    const size_t index = INDEX(previous) + 1;
    rtrs_word last, next;
    if (index >= LIST_LENGTH(set)) return 0;
    last = LIST_ELEMENTS(set)[index - 1];
    next = LIST_ELEMENTS(set)[index];
    if (RTRS_IS_NODE(last | next) && last != next && RTRS_NODE(last)[0] == RTRS_NODE(next)[0] &&
        IS_SURELY_FREE(taken, index))
      return RTRS_SMALL(index);
  }
  return next_with_top(m, previous, set, taken, symbol_of(m, symbol));
}

static OUT_OF_LINE rtrs_word next_with_key(rtrs_machine *m, rtrs_word previous, rtrs_word set,
                                           rtrs_word taken, unsigned symbol, rtrs_word key) {
  return next_like(m, previous, set, taken, BY_TOP_AND_KEY, symbol, key);
}

/* A key that is no node equals only itself, so in a short list of plain nodes it needs no order. */
rtrs_word rtrs_primitive_multiset_each_with_key(rtrs_machine *m, rtrs_word previous, rtrs_word set,
                                                rtrs_word taken, rtrs_word symbol, rtrs_word key) {
  if (!RTRS_IS_NODE(key) && IS_SHORT(set)) {
    const size_t first = IS_START(previous) ? 0 : INDEX(previous) + 1, length = LIST_LENGTH(set);
    size_t i;
    for (i = first; i < length; i++) {
      const rtrs_word element = LIST_ELEMENTS(set)[i];
      rtrs_word own;
      if (!RTRS_IS_NODE(element) || RTRS_NODE(element)[0] < RTRS_HEADER(RTRS_FIRST_SYMBOL, 0))
        break;
      own = RTRS_NODE(element)[1];
      if (RTRS_HAS_HEADER(own, RTRS_SUSPENSION_HEADER)) break;
      if (own != key || taken == RTRS_SMALL(i)) continue;
      if (compare_top(TERM_ORDER(m), element, symbol_of(m, symbol)) != 0) continue;
      if (!IS_SURELY_FREE(taken, i) || (first > 0 && element == LIST_ELEMENTS(set)[first - 1]))
        break;
      return RTRS_SMALL(i);
    }
    if (i >= length) return 0;
  }
  return next_with_key(m, previous, set, taken, symbol_of(m, symbol), key);
}

rtrs_word rtrs_primitive_multiset_find(rtrs_machine *m, rtrs_word set, rtrs_word taken,
                                       rtrs_word term) {
  return next_like(m, RTRS_SMALL(-1), set, taken, BY_TERM, 0, term);
}

rtrs_word rtrs_primitive_multiset_at(rtrs_machine *m, rtrs_word set, rtrs_word index) {
  return INDEX(index) < MULTISET_SIZE(set) ? element_of(m, set, INDEX(index)) : 0;
}

rtrs_word rtrs_primitive_multiset_size(rtrs_machine *m, rtrs_word set) {
  (void)m;
  return RTRS_MULTISET_SIZE(set);
}

rtrs_word rtrs_primitive_multiset_exceeds(rtrs_machine *m, rtrs_word a, rtrs_word b,
                                          rtrs_word margin) {
  (void)m;
  return MULTISET_SIZE(a) >= MULTISET_SIZE(b) + INDEX(margin) ? a : 0;
}

rtrs_word rtrs_primitive_multiset_holds(rtrs_machine *m, rtrs_word set, rtrs_word least,
                                        rtrs_word most) {
  (void)m;
  return MULTISET_SIZE(set) >= INDEX(least) && MULTISET_SIZE(set) <= INDEX(most) ? set : 0;
}

/* The part after `part` among those of its size, or 0. Parts go in dictionary order: the last
   element that can gives way to the next greater one, and those after it start afresh. */
static rtrs_word next_of_size(rtrs_machine *m, slot_range all, slot_range part) {
  size_t kept, after = all.count;
  for (kept = part.count; kept-- > 0;) {
    const size_t needed = part.count - kept;
    rtrs_word next, *to;
    while (after > 0 && all.first[after - 1] != part.first[kept]) after--;
    if (after == 0 || after + needed > all.count) continue;
    next = rtrs_list_to_fill(RTRS_ENGINE(m), part.count, &to);
    memcpy(to, part.first, kept * WORD_BYTES);
    memcpy(to + kept, all.first + after, needed * WORD_BYTES);
    return next;
  }
  return 0;
}

rtrs_word rtrs_primitive_multiset_each_part(rtrs_machine *m, rtrs_word previous, rtrs_word set,
                                            rtrs_word least, rtrs_word most) {
  size_t size = 1;
  set = rtrs_as_list(m, set);
  if (RTRS_IS_LIST(previous)) {
    rtrs_word next;
    if (LIST_LENGTH(previous) == 0) return 0;
    next = next_of_size(m, rtrs_elements_of(m, &set), rtrs_elements_of(m, &previous));
    if (next) return next;
    size = LIST_LENGTH(previous) + 1;
  }
  if (size <= MIN(LIST_LENGTH(set), INDEX(most))) return rtrs_sublist(m, set, 0, size);
  return least == RTRS_SMALL(0) ? rtrs_sublist(m, set, 0, 0) : 0;
}

rtrs_word rtrs_primitive_multiset_divide(rtrs_machine *m, rtrs_word set, rtrs_word divisor) {
  const slot_range all = rtrs_elements_of(m, &set);
  const size_t copies = MAX(INDEX(divisor), 1);
  rtrs_word *to;
  const rtrs_word quotient = rtrs_list_to_fill(RTRS_ENGINE(m), all.count / copies, &to);
  size_t i = 0;
  while (copies <= all.count - i) {
    const int is_repeated = RTRS_EQUAL(m, all.first[i], all.first[i + copies - 1]);
    if (is_repeated) *to++ = all.first[i];
    i += is_repeated ? copies : 1;
  }
  return rtrs_finish_filling(m, quotient, to);
}

rtrs_word rtrs_primitive_multiset_subtract(rtrs_machine *m, rtrs_word set, rtrs_word part) {
  rtrs_word rest;
  if (MULTISET_SIZE(part) > MULTISET_SIZE(set)) return 0;
  if (MULTISET_SIZE(part) == 1 && element_of(m, part, 0) == element_of(m, set, 0))
    return rtrs_edit_list(m, rtrs_as_list(m, set), 0, 1, 0);
  rest = rtrs_combine(m, set, part, RTRS_DIFFERENCE, NULL, 0);
  return LIST_LENGTH(rest) + MULTISET_SIZE(part) == MULTISET_SIZE(set) ? rest : 0;
}

rtrs_word rtrs_primitive_multiset_common(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return rtrs_combine(m, a, b, RTRS_INTERSECTION, NULL, 0);
}

rtrs_word rtrs_primitive_each_order(rtrs_machine *m, rtrs_word previous, rtrs_word a, rtrs_word b) {
  if (IS_START(previous)) return RTRS_SMALL(0);
  return previous == RTRS_SMALL(0) && !RTRS_EQUAL(m, a, b) ? RTRS_SMALL(1) : 0;
}

rtrs_word rtrs_primitive_pick(rtrs_machine *m, rtrs_word index, rtrs_word a, rtrs_word b) {
  (void)m;
  return index == RTRS_SMALL(0) ? a : b;
}
