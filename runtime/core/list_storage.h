/* How lists are stored. Include it first.

   flat list  | header | length | buffer | start, a small integer    |
   buffer     | header | capacity | outgrown (1) | 1 | element or 0 | ... |
   rope       | header | length | pair   | debt | height (7) | 1      |
   pair       | header | left list | right list | pivot or 0 |

   Flat lists share buffers. A slot that holds 0 is free, and any list beside it may take it.
   A rope is a balanced tree of flat lists, made where a flat list would need a long copy.
   Its pivot is the first element of its right list, which a binary search fills in. */
#ifndef RTRS_LIST_STORAGE_H
#define RTRS_LIST_STORAGE_H

#include "core/core.h"

#define INDEX(small) ((size_t)((small) >> 2))

#define LIST_LENGTH(list) INDEX(RTRS_NODE(list)[1])
#define LIST_STORAGE(list) (RTRS_NODE(list)[2])
#define LIST_START(list) INDEX(RTRS_NODE(list)[3])
#define LIST_ELEMENTS(list) (BUFFER_ELEMENTS(LIST_STORAGE(list)) + LIST_START(list))

#define BUFFER_HEADER RTRS_HEADER(RTRS_SYMBOL_LIST_BUFFER, RTRS_LONG_NODE)
#define BUFFER_CAPACITY(buffer) INDEX(RTRS_NODE(buffer)[1])
#define BUFFER_OUTGROWN 2 /* it has been copied into a larger one */
#define BUFFER_ELEMENTS(buffer) (RTRS_NODE(buffer) + 2)
#define BUFFER_WORDS(capacity) ((capacity) + 2)

#define PAIR_WORDS 4
#define ROPE_LEFT(rope) (RTRS_NODE(LIST_STORAGE(rope))[1])
#define ROPE_RIGHT(rope) (RTRS_NODE(LIST_STORAGE(rope))[2])
#define ROPE_PIVOT(rope) (RTRS_NODE(LIST_STORAGE(rope))[3])
#define ROPE_HEIGHT(list) (RTRS_IS_FLAT(list) ? 0U : (unsigned)(RTRS_NODE(list)[3] >> 1 & 127))

/* Lists up to this long are copied rather than made ropes. */
#define SHORT_LIST 32
/* A flat list up to this long is still copied when one place in it changes. */
#define LONGEST_EDITED_COPY 96
#define LONGEST_LIST (LARGEST_SIZE / 16)

/* lists.c */
rtrs_word rtrs_new_list(rtrs_machine *m, size_t length, rtrs_word storage, rtrs_word start);
/* The `length` slots after the first `before` are for the caller to fill. */
rtrs_word rtrs_new_buffer(rtrs_machine *m, size_t before, size_t length, size_t after);
rtrs_word rtrs_sublist(rtrs_machine *m, rtrs_word list, size_t from, size_t to);
/* The two flat lists as one, or 0 if that would take a long copy. */
rtrs_word rtrs_merge_lists(rtrs_machine *m, rtrs_word left, rtrs_word right);

/* ropes.c */
/* The elements that lie side by side from `index` on, which must be below the length. */
slot_range rtrs_list_run(rtrs_word list, size_t index);
void rtrs_copy_elements(rtrs_word *to, rtrs_word list, size_t from, size_t count);
/* These three join lists that are not empty: as they are; keeping the balance; merging leaves too.
 */
rtrs_word rtrs_make_rope(rtrs_machine *m, rtrs_word left, rtrs_word right);
rtrs_word rtrs_rebalance(rtrs_machine *m, rtrs_word left, rtrs_word right);
rtrs_word rtrs_concatenate(rtrs_machine *m, rtrs_word left, rtrs_word right);
rtrs_word rtrs_slice_rope(rtrs_machine *m, rtrs_word rope, size_t from, size_t to);
void rtrs_flatten(rtrs_machine *m, rtrs_word rope); /* in place */
/* Notes a slow step on a rope, which may make it flat in place. */
void rtrs_charge_rope(rtrs_machine *m, rtrs_word rope);
/* Moves the steps noted on `source` to a list made from it, and gives that list. */
rtrs_word rtrs_pass_debt(rtrs_word source, rtrs_word made);

/* list_edits.c */
/* The list with `removed` elements (0 or 1) taken out at `index`, and `element` there if not 0. */
rtrs_word rtrs_edit_list(rtrs_machine *m, rtrs_word list, size_t index, size_t removed,
                         rtrs_word element);
/* Sets the rope's pivot, and gives it. */
rtrs_word rtrs_find_pivot(rtrs_machine *m, rtrs_word rope);

#endif
