/* Ropes: lists as height-balanced trees of flat lists. Recursion here is bounded by MOST_HEIGHT.

   Each slow step on a rope adds to its debt, and a list made from it takes that debt over. When
   the steps have cost as much as a copy would, the rope is made flat in place. A subtree may be
   flattened so too, which leaves the heights above it too high, but does no other harm. */
#include "core/list_storage.h"

#include <string.h>

#define PAIR_HEADER RTRS_HEADER(RTRS_SYMBOL_LIST_PAIR, 2)
#define LEFT(rope) (RTRS_NODE(LIST_STORAGE(rope))[1])
#define RIGHT(rope) (RTRS_NODE(LIST_STORAGE(rope))[2])
#define STATE(rope) (RTRS_NODE(rope)[3])
#define DEBT_SHIFT 8

#define MOST_HEIGHT 64
#define COPIES_PER_STEP 16

static unsigned height(rtrs_word list) { return RTRS_IS_FLAT(list) ? 0 : STATE(list) >> 1 & 127; }

slot_range rtrs_list_run(rtrs_word list, size_t index) {
  slot_range run;
  while (!RTRS_IS_FLAT(list)) {
    const size_t left_length = LIST_LENGTH(LEFT(list));
    list = index < left_length ? LEFT(list) : RIGHT(list);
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

static void flatten(rtrs_machine *m, rtrs_word rope) {
  const size_t room = LIST_LENGTH(rope) / 8;
  const rtrs_word buffer = copy_to_buffer(m, rope, 0, LIST_LENGTH(rope), room);
  rtrs_remember(m, &LIST_STORAGE(rope));
  LIST_STORAGE(rope) = buffer;
  STATE(rope) = RTRS_SMALL(room);
}

void rtrs_charge_rope(rtrs_machine *m, rtrs_word rope) {
  if (STATE(rope) >> DEBT_SHIFT >= LIST_LENGTH(rope) / COPIES_PER_STEP)
    flatten(m, rope);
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

static rtrs_word make_rope(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  const unsigned new_height = 1 + MAX(height(left), height(right));
  rtrs_word *pair = RTRS_ALLOCATE(m, 3), rope;
  pair[0] = PAIR_HEADER;
  pair[1] = left;
  pair[2] = right;
  rope = rtrs_new_list(m, LIST_LENGTH(left) + LIST_LENGTH(right), (rtrs_word)pair,
                       new_height << 1 | 1);
  if (new_height > MOST_HEIGHT) flatten(m, rope);
  return rope;
}

/* Joins three neighbours, of which the middle one may be the tall one. */
static rtrs_word rotate(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word c, int from_left) {
  const rtrs_word outer = from_left ? a : c;
  rtrs_word left, right;
  if (height(b) <= height(outer))
    return from_left ? make_rope(m, a, make_rope(m, b, c)) : make_rope(m, make_rope(m, a, b), c);
  left = LEFT(b);
  right = RIGHT(b);
  left = make_rope(m, a, left);
  return make_rope(m, left, make_rope(m, right, c));
}

static rtrs_word make_balanced(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  if (height(left) > height(right) + 1) return rotate(m, LEFT(left), RIGHT(left), right, 1);
  if (height(right) > height(left) + 1) return rotate(m, left, LEFT(right), RIGHT(right), 0);
  return make_rope(m, left, right);
}

/* A short leaf is taken all the way down, since it may merge with the leaf beside it. */
static int goes_into(rtrs_word list, rtrs_word other) {
  return !RTRS_IS_FLAT(other) && (height(other) > height(list) + 1 ||
                                  (RTRS_IS_FLAT(list) && LIST_LENGTH(list) <= SHORT_LIST / 2));
}

rtrs_word rtrs_concatenate(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  rtrs_word kept;
  if (goes_into(left, right)) {
    kept = RIGHT(right);
    return make_balanced(m, rtrs_concatenate(m, left, LEFT(right)), kept);
  }
  if (goes_into(right, left)) {
    kept = LEFT(left);
    return make_balanced(m, kept, rtrs_concatenate(m, RIGHT(left), right));
  }
  kept = RTRS_IS_FLAT(left) && RTRS_IS_FLAT(right) ? rtrs_merge_lists(m, left, right) : 0;
  return kept ? kept : make_rope(m, left, right);
}

rtrs_word rtrs_slice_rope(rtrs_machine *m, rtrs_word rope, size_t from, size_t to) {
  rtrs_word left = LEFT(rope), right = RIGHT(rope);
  const size_t middle = LIST_LENGTH(left);
  if (to <= middle) return rtrs_sublist(m, left, from, to);
  if (from >= middle) return rtrs_sublist(m, right, from - middle, to - middle);
  if (to - from <= SHORT_LIST)
    return rtrs_new_list(m, to - from, copy_to_buffer(m, rope, from, to - from, 0), RTRS_SMALL(0));
  left = rtrs_sublist(m, left, from, middle);
  right = rtrs_sublist(m, right, 0, to - middle);
  /* Trying to merge here would only undo the cut, or repeat a try that failed. */
  if (height(left) <= height(right) + 2 && height(right) <= height(left) + 2)
    return make_balanced(m, left, right);
  return rtrs_concatenate(m, left, right);
}
