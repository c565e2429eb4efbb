/* Changing one place in a list, as sorted lists need. A short list is copied. A long one becomes a
   rope with short leaves where it is edited, and then only one leaf and the path to it are copied.
   Recursion is bounded by the rope's height. */
#include "core/list_storage.h"

#include <string.h>

/* The neighbours on each side that go into the leaf that is cut out of a long flat list. */
#define NEIGHBOURS (SHORT_LIST / 4)

typedef struct edit {
  size_t removed;    /* 0 or 1 */
  rtrs_word element; /* or 0 */
} edit;

static rtrs_word edit_by_copy(rtrs_machine *m, const rtrs_word *elements, size_t count,
                              size_t index, edit change) {
  const size_t kept = count - index - change.removed, length = index + !!change.element + kept;
  rtrs_word *to;
  const rtrs_word list = rtrs_list_to_fill(RTRS_ENGINE(m), length, &to);
  if (length == 0) return list;
  if (index > 0) memcpy(to, elements, index * WORD_BYTES);
  if (change.element) to[index] = change.element;
  if (kept > 0) memcpy(to + length - kept, elements + count - kept, kept * WORD_BYTES);
  return list;
}

static rtrs_word edit_leaf(rtrs_machine *m, rtrs_word leaf, size_t index, edit change) {
  const size_t length = LIST_LENGTH(leaf);
  size_t from = 0, to = length;
  rtrs_word made;
  if (length >= SHORT_LIST + NEIGHBOURS) {
    if (index > 2 * NEIGHBOURS) from = index - NEIGHBOURS;
    if (length - index > 2 * NEIGHBOURS) to = index + NEIGHBOURS;
  } else if (length >= SHORT_LIST && !change.removed) {
    if (index > length / 2)
      from = length / 2;
    else
      to = length / 2;
  }
  made = edit_by_copy(m, LIST_ELEMENTS(leaf) + from, to - from, index - from, change);
  if (from > 0) made = rtrs_make_rope(m, rtrs_sublist(m, leaf, 0, from), made);
  return to < length ? rtrs_make_rope(m, made, rtrs_sublist(m, leaf, to, length)) : made;
}

static rtrs_word edit_subtree(rtrs_machine *m, rtrs_word rope, size_t index, edit change) {
  size_t middle;
  int goes_right;
  rtrs_word old, made, *node;
  if (RTRS_IS_FLAT(rope)) return edit_leaf(m, rope, index, change);
  middle = LIST_LENGTH(ROPE_LEFT(rope));
  goes_right = index + change.removed > middle;
  old = goes_right ? ROPE_RIGHT(rope) : ROPE_LEFT(rope);
  made = edit_subtree(m, old, goes_right ? index - middle : index, change);
  if (LIST_LENGTH(made) == 0) return goes_right ? ROPE_LEFT(rope) : ROPE_RIGHT(rope);
  if (ROPE_HEIGHT(made) != ROPE_HEIGHT(old)) {
    return goes_right ? rtrs_rebalance(m, ROPE_LEFT(rope), made)
                      : rtrs_rebalance(m, made, ROPE_RIGHT(rope));
  }
  /* The balance is as it was, so the other subtree need not even be fetched from memory. */
  node = RTRS_ALLOCATE(m, PAIR_WORDS);
  memcpy(node, RTRS_NODE(LIST_STORAGE(rope)), PAIR_WORDS * WORD_BYTES);
  node[1 + goes_right] = made;
  if (goes_right && index == middle) node[3] = 0;
  return rtrs_new_list(m, LIST_LENGTH(rope) - change.removed + !!change.element, (rtrs_word)node,
                       ROPE_HEIGHT(rope) << 1 | 1);
}

rtrs_word rtrs_edit_list(rtrs_machine *m, rtrs_word list, size_t index, size_t removed,
                         rtrs_word element) {
  const size_t length = LIST_LENGTH(list);
  edit change;
  change.removed = removed;
  change.element = element;
  if (length == 0) return edit_by_copy(m, NULL, 0, 0, change);
  if (length <= SHORT_LIST && !RTRS_IS_FLAT(list)) rtrs_flatten(m, list);
  if (RTRS_IS_FLAT(list)) {
    const int is_at_an_end = index == 0 || index + removed == length;
    if (is_at_an_end && !element) return rtrs_sublist(m, list, !index, length - !!index);
    if (is_at_an_end && !removed && length >= SHORT_LIST) {
      rtrs_word pieces[6] = {0};
      pieces[index ? 3 : 0] = element;
      pieces[index ? 0 : 3] = list;
      pieces[index ? 1 : 4] = RTRS_SPLICE;
      return rtrs_list_join(m, 2, pieces);
    }
    if (length <= LONGEST_EDITED_COPY)
      return edit_by_copy(m, LIST_ELEMENTS(list), length, index, change);
  }
  return edit_subtree(m, list, index, change);
}

rtrs_word rtrs_find_pivot(rtrs_machine *m, rtrs_word rope) {
  const rtrs_word pivot = *rtrs_list_run(ROPE_RIGHT(rope), 0).first;
  if (!RTRS_IS_YOUNG(m, LIST_STORAGE(rope)) && IS_YOUNG_NODE(m, pivot))
    rtrs_remember(m, &ROPE_PIVOT(rope));
  return ROPE_PIVOT(rope) = pivot;
}
