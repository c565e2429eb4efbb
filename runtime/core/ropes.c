/* Ropes: lists as height-balanced trees of flat lists. Recursion here is bounded by MOST_HEIGHT.

   Each slow step on a rope adds to its debt, and a list made from it takes that debt over. When
   the steps have cost as much as a copy would, the rope is made flat in place. A subtree may be
   flattened so too, which leaves the heights above it too high, but does no other harm. */
#include "core/list_storage.h"

#include <string.h>

#define PAIR_HEADER RTRS_HEADER(RTRS_SYMBOL_LIST_PAIR, PAIR_WORDS - 1)
#define STATE(rope) (RTRS_NODE(rope)[3])
#define DEBT_SHIFT 8

#define MOST_HEIGHT 64
#define COPIES_PER_STEP 16

slot_range rtrs_list_run(rtrs_word list, size_t index) {
  slot_range run;
  assert(index < LIST_LENGTH(list));
  while (!RTRS_IS_FLAT(list)) {
    const size_t left_length = LIST_LENGTH(ROPE_LEFT(list));
    list = index < left_length ? ROPE_LEFT(list) : ROPE_RIGHT(list);
    index -= index < left_length ? 0 : left_length;
  }
  run.first = LIST_ELEMENTS(list) + index;
  run.count = LIST_LENGTH(list) - index;
  return run;
}

void rtrs_copy_elements(rtrs_word *to, rtrs_word list, size_t from, size_t count) {
  while (count > 0) {
    const slot_range run = rtrs_list_run(list, from);
    const size_t taken = MIN(run.count, count);
    if (to != run.first) memmove(to, run.first, taken * WORD_BYTES);
    to += taken;
    from += taken;
    count -= taken;
  }
}

static rtrs_word copy_to_buffer(rtrs_machine *m, rtrs_word list, size_t from, size_t length,
                                size_t room) {
  const rtrs_word buffer = rtrs_new_buffer(m, room, length, room);
  rtrs_copy_elements(BUFFER_ELEMENTS(buffer) + room, list, from, length);
  return buffer;
}

void rtrs_flatten(rtrs_machine *m, rtrs_word rope) {
  const size_t room = LIST_LENGTH(rope) / 8;
  const rtrs_word buffer = copy_to_buffer(m, rope, 0, LIST_LENGTH(rope), room);
  assert(!RTRS_IS_FLAT(rope));
  rtrs_remember(m, &LIST_STORAGE(rope));
  CORE(m)->finger.rope = 0;
  LIST_STORAGE(rope) = buffer;
  STATE(rope) = RTRS_SMALL(room);
}

void rtrs_charge_rope(rtrs_machine *m, rtrs_word rope) {
  if (STATE(rope) >> DEBT_SHIFT >= LIST_LENGTH(rope) / COPIES_PER_STEP)
    rtrs_flatten(m, rope);
  else
    STATE(rope) += (rtrs_word)1 << DEBT_SHIFT;
}

rtrs_word rtrs_pass_debt(rtrs_word source, rtrs_word made) {
  if (made != source && !RTRS_IS_FLAT(source) && !RTRS_IS_FLAT(made)) {
    const rtrs_word debt = STATE(source) >> DEBT_SHIFT << DEBT_SHIFT;
    STATE(source) -= debt;
    STATE(made) += debt;
  }
  return made;
}

rtrs_word rtrs_make_rope(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  const unsigned new_height = 1 + MAX(ROPE_HEIGHT(left), ROPE_HEIGHT(right));
  rtrs_word *pair = RTRS_ALLOCATE(m, PAIR_WORDS), rope;
  assert(LIST_LENGTH(left) > 0 && LIST_LENGTH(right) > 0);
  pair[0] = PAIR_HEADER;
  pair[1] = left;
  pair[2] = right;
  pair[3] = 0;
  rope = rtrs_new_list(m, LIST_LENGTH(left) + LIST_LENGTH(right), (rtrs_word)pair,
                       new_height << 1 | 1);
  if (new_height > MOST_HEIGHT) rtrs_flatten(m, rope);
  return rope;
}

/* Joins three neighbours, of which the middle one may be the tall one. */
static rtrs_word rotate(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word c, int from_left) {
  const rtrs_word outer = from_left ? a : c;
  rtrs_word left, right;
  if (ROPE_HEIGHT(b) <= ROPE_HEIGHT(outer))
    return from_left ? rtrs_make_rope(m, a, rtrs_make_rope(m, b, c))
                     : rtrs_make_rope(m, rtrs_make_rope(m, a, b), c);
  left = ROPE_LEFT(b);
  right = ROPE_RIGHT(b);
  left = rtrs_make_rope(m, a, left);
  return rtrs_make_rope(m, left, rtrs_make_rope(m, right, c));
}

static rtrs_word make_balanced(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  if (ROPE_HEIGHT(left) > ROPE_HEIGHT(right) + 1)
    return rotate(m, ROPE_LEFT(left), ROPE_RIGHT(left), right, 1);
  if (ROPE_HEIGHT(right) > ROPE_HEIGHT(left) + 1)
    return rotate(m, left, ROPE_LEFT(right), ROPE_RIGHT(right), 0);
  return rtrs_make_rope(m, left, right);
}

/* A short leaf is taken all the way down, since it may merge with the leaf beside it. */
static int goes_into(rtrs_word list, rtrs_word other) {
  return !RTRS_IS_FLAT(other) && (ROPE_HEIGHT(other) > ROPE_HEIGHT(list) + 1 ||
                                  (RTRS_IS_FLAT(list) && LIST_LENGTH(list) <= SHORT_LIST / 2));
}

rtrs_word rtrs_concatenate(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  rtrs_word kept;
  if (goes_into(left, right)) {
    kept = ROPE_RIGHT(right);
    return make_balanced(m, rtrs_concatenate(m, left, ROPE_LEFT(right)), kept);
  }
  if (goes_into(right, left)) {
    kept = ROPE_LEFT(left);
    return make_balanced(m, kept, rtrs_concatenate(m, ROPE_RIGHT(left), right));
  }
  kept = RTRS_IS_FLAT(left) && RTRS_IS_FLAT(right) ? rtrs_merge_lists(m, left, right) : 0;
  return kept ? kept : rtrs_make_rope(m, left, right);
}

rtrs_word rtrs_rebalance(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  if (ROPE_HEIGHT(left) <= ROPE_HEIGHT(right) + 2 && ROPE_HEIGHT(right) <= ROPE_HEIGHT(left) + 2)
    return make_balanced(m, left, right);
  return rtrs_concatenate(m, left, right);
}

rtrs_word rtrs_slice_rope(rtrs_machine *m, rtrs_word rope, size_t from, size_t to) {
  rtrs_word left = ROPE_LEFT(rope), right = ROPE_RIGHT(rope);
  const size_t middle = LIST_LENGTH(left);
  if (to <= middle) return rtrs_sublist(m, left, from, to);
  if (from >= middle) return rtrs_sublist(m, right, from - middle, to - middle);
  if (to - from <= SHORT_LIST)
    return rtrs_new_list(m, to - from, copy_to_buffer(m, rope, from, to - from, 0), RTRS_SMALL(0));
  left = rtrs_sublist(m, left, from, middle);
  right = rtrs_sublist(m, right, 0, to - middle);
  /* Trying to merge here would only undo the cut, or repeat a try that failed. */
  return rtrs_rebalance(m, left, right);
}
