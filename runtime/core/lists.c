/* Slicing and joining lists.

   A short result is simply copied. Any other is built around its longest piece, in the first of
   these ways that applies:
   1. in place, if the slots beside that piece are free or already hold the right elements;
   2. by a copy with room to grow, if the piece is at the end of its buffer (once for each buffer);
   3. by a plain copy, if the result is short or the other pieces are a fair part of it;
   4. as a rope.
   So a join costs time in proportion to the other pieces, amortised, plus a rope's height. */
#include "core/list_storage.h"

#include <string.h>

#define COPY_FACTOR 8
#define SHORT_ROOM 6

static const rtrs_word empty_list[4] = {RTRS_LIST_HEADER, RTRS_SMALL(0), 0, RTRS_SMALL(0)};

/* Some elements of a list, or the one element at `single`. */
typedef struct piece {
  rtrs_word list;
  const rtrs_word *single;
  size_t from, length;
} piece;

typedef struct join {
  const rtrs_word *pieces;
  size_t count, length;
  piece longest; /* of the lists; its length is 0 if there is none */
  size_t longest_index, before, after;
} join;

rtrs_word rtrs_new_list(rtrs_machine *m, size_t length, rtrs_word storage, rtrs_word start) {
  rtrs_word *list = RTRS_ALLOCATE(m, 4);
  list[0] = RTRS_LIST_HEADER;
  list[1] = RTRS_SMALL(length);
  list[2] = storage;
  list[3] = start;
  return (rtrs_word)list;
}

rtrs_word rtrs_new_buffer(rtrs_machine *m, size_t before, size_t length, size_t after) {
  const size_t capacity = before + length + after;
  rtrs_word *buffer = m->hp;
  if (m->heap_end - m->hp >= (ptrdiff_t)BUFFER_WORDS(capacity)) {
    m->hp += BUFFER_WORDS(capacity);
    if (before) memset(BUFFER_ELEMENTS(buffer), 0, before * WORD_BYTES);
    if (after) memset(BUFFER_ELEMENTS(buffer) + before + length, 0, after * WORD_BYTES);
  } else {
    buffer = rtrs_allocate_outside(CORE(m), BUFFER_WORDS(capacity), POINTERS);
    rtrs_remember_range(CORE(m), BUFFER_ELEMENTS(buffer) + before, length);
  }
  buffer[0] = BUFFER_HEADER;
  buffer[1] = capacity << 2 | 1;
  return (rtrs_word)buffer;
}

rtrs_word rtrs_list_to_fill(rtrs_engine *e, size_t count, rtrs_word **elements) {
  rtrs_word buffer;
  *elements = NULL;
  if (count == 0) return (rtrs_word)empty_list;
  buffer = rtrs_new_buffer(&e->machine, 0, count, 0);
  *elements = BUFFER_ELEMENTS(buffer);
  return rtrs_new_list(&e->machine, count, buffer, RTRS_SMALL(0));
}

rtrs_word rtrs_list_from_words(rtrs_engine *e, size_t count, const rtrs_word *elements) {
  rtrs_word *slots;
  const rtrs_word list = rtrs_list_to_fill(e, count, &slots);
  if (count > 0) memcpy(slots, elements, count * WORD_BYTES);
  return list;
}

rtrs_word rtrs_sublist(rtrs_machine *m, rtrs_word list, size_t from, size_t to) {
  assert(from <= to && to <= LIST_LENGTH(list));
  if (from == to) return (rtrs_word)empty_list;
  if (to - from == LIST_LENGTH(list)) return list;
  if (!RTRS_IS_FLAT(list)) return rtrs_slice_rope(m, list, from, to);
  return rtrs_new_list(m, to - from, LIST_STORAGE(list), RTRS_SMALL(LIST_START(list) + from));
}

rtrs_word rtrs_list_slice(rtrs_machine *m, rtrs_word list, rtrs_word from, rtrs_word to) {
  if (RTRS_LIKELY(RTRS_IS_FLAT(list))) return rtrs_sublist(m, list, INDEX(from), INDEX(to));
  rtrs_charge_rope(m, list);
  return rtrs_pass_debt(list, rtrs_sublist(m, list, INDEX(from), INDEX(to)));
}

rtrs_word rtrs_list_at(rtrs_machine *m, rtrs_word list, rtrs_word index) {
  if (!RTRS_IS_FLAT(list)) rtrs_charge_rope(m, list);
  return *rtrs_list_run(list, INDEX(index)).first;
}

static INLINE piece read_piece(const rtrs_word *words) {
  piece p;
  p.list = words[0];
  p.single = NULL;
  p.from = 0;
  if (RTRS_IS_SMALL(words[1])) {
    p.from = INDEX(words[1]);
    p.length = INDEX(words[2]) - p.from;
  } else if (words[1] == RTRS_SPLICE && RTRS_IS_LIST(words[0])) {
    p.length = LIST_LENGTH(words[0]);
  } else {
    p.single = words;
    p.length = 1;
  }
  return p;
}

static void measure(rtrs_machine *m, join *j, size_t count, const rtrs_word *pieces) {
  size_t i;
  j->pieces = pieces;
  j->count = count;
  j->length = j->longest.length = j->longest.from = j->longest_index = j->before = 0;
  j->longest.list = 0;
  for (i = 0; i < count; i++) {
    const piece p = read_piece(j->pieces + 3 * i);
    if (!p.single && p.length > j->longest.length) {
      j->longest = p;
      j->longest_index = i;
      j->before = j->length;
    }
    j->length += p.length;
    if (j->length > LONGEST_LIST) rtrs_raise_out_of_memory(RTRS_ENGINE(m));
  }
  j->after = j->length - j->before - j->longest.length;
}

static void copy_pieces(const join *j, size_t first, size_t end, rtrs_word *to) {
  for (; first < end; first++) {
    const piece p = read_piece(j->pieces + 3 * first);
    if (p.single)
      *to = *p.single;
    else if (p.length > 0 && RTRS_IS_FLAT(p.list))
      memmove(to, LIST_ELEMENTS(p.list) + p.from, p.length * WORD_BYTES);
    else
      rtrs_copy_elements(to, p.list, p.from, p.length);
    to += p.length;
  }
}

/* Whether the piece can lie at `slots`. Sets *writes if it isn't there yet. */
static int can_place(piece p, const rtrs_word *slots, int *writes) {
  size_t done, i;
  if (p.single) {
    *writes |= !*slots;
    return !*slots || *slots == *p.single;
  }
  for (done = 0; done < p.length;) {
    slot_range run = rtrs_list_run(p.list, p.from + done);
    run.count = MIN(run.count, p.length - done);
    for (i = 0; run.first != slots + done && i < run.count; i++) {
      if (!slots[done + i])
        *writes = 1;
      else if (slots[done + i] != run.first[i])
        return 0;
    }
    done += run.count;
  }
  return 1;
}

static int may_hold_young(const rtrs_machine *m, const join *j, size_t first, size_t end) {
  for (; first < end; first++)
    if (j->pieces[3 * first + 1] || IS_YOUNG_NODE(m, j->pieces[3 * first])) return 1;
  return 0;
}

/* The slots are remembered first: if that fails, the buffer is as it was. */
static void place_pieces(rtrs_machine *m, const join *j, rtrs_word *slots) {
  rtrs_word *after = slots + j->before + j->longest.length;
  if (!RTRS_IS_YOUNG(m, slots)) {
    if (j->before && may_hold_young(m, j, 0, j->longest_index))
      rtrs_remember_range(CORE(m), slots, j->before);
    if (j->after && may_hold_young(m, j, j->longest_index + 1, j->count))
      rtrs_remember_range(CORE(m), after, j->after);
  }
  copy_pieces(j, 0, j->longest_index, slots);
  copy_pieces(j, j->longest_index + 1, j->count, after);
}

static rtrs_word join_in_place(rtrs_machine *m, const join *j, size_t start) {
  const rtrs_word list = j->longest.list;
  rtrs_word *const slots = BUFFER_ELEMENTS(LIST_STORAGE(list)) + start;
  size_t i, done = 0;
  int writes = 0;
  for (i = 0; i < j->count; i++) {
    const piece p = read_piece(j->pieces + 3 * i);
    if (i != j->longest_index && !can_place(p, slots + done, &writes)) return 0;
    done += p.length;
  }
  if (writes) place_pieces(m, j, slots);
  if (start == LIST_START(list) && j->length == LIST_LENGTH(list)) return list;
  return rtrs_new_list(m, j->length, LIST_STORAGE(list), RTRS_SMALL(start));
}

static rtrs_word join_by_copy(rtrs_machine *m, const join *j, size_t before, size_t after) {
  const rtrs_word buffer = rtrs_new_buffer(m, before, j->length, after);
  copy_pieces(j, 0, j->count, BUFFER_ELEMENTS(buffer) + before);
  return rtrs_new_list(m, j->length, buffer, RTRS_SMALL(before));
}

/* The end that is not growing gets some room too, or growing at each in turn would copy each time.
 */
static size_t room_for(const join *j, size_t added) {
  return added ? j->length - j->length / 4 + 2 : j->length / 8;
}

/* The first three ways. Gives 0 if none applies. */
static rtrs_word join_flat(rtrs_machine *m, const join *j) {
  const rtrs_word list = j->longest.list;
  const size_t others = j->before + j->after;
  if (j->longest.length > 0 && RTRS_IS_FLAT(list)) {
    rtrs_word *buffer = RTRS_NODE(LIST_STORAGE(list));
    const size_t start = LIST_START(list) + j->longest.from;
    if (start >= j->before && start - j->before + j->length <= BUFFER_CAPACITY(buffer)) {
      const rtrs_word joined = join_in_place(m, j, start - j->before);
      if (joined) return joined;
    } else if (others <= j->longest.length / 2 && !(buffer[1] & BUFFER_OUTGROWN)) {
      buffer[1] |= BUFFER_OUTGROWN;
      return join_by_copy(m, j, room_for(j, j->before), room_for(j, j->after));
    }
  }
  if (j->length <= SHORT_LIST || others >= j->length / COPY_FACTOR) return join_by_copy(m, j, 0, 0);
  return 0;
}

rtrs_word rtrs_merge_lists(rtrs_machine *m, rtrs_word left, rtrs_word right) {
  rtrs_word pieces[6];
  join j;
  /* Long leaves stay apart, so that a step on a rope does a bounded amount of copying. */
  if (MIN(LIST_LENGTH(left), LIST_LENGTH(right)) > SHORT_LIST / 2) return 0;
  pieces[0] = left;
  pieces[3] = right;
  pieces[1] = pieces[4] = RTRS_SPLICE;
  pieces[2] = pieces[5] = 0;
  measure(m, &j, 2, pieces);
  return join_flat(m, &j);
}

static rtrs_word copy_as_list(rtrs_machine *m, const join *j, size_t first, size_t end,
                              size_t length) {
  const rtrs_word buffer = rtrs_new_buffer(m, 0, length, 0);
  copy_pieces(j, first, end, BUFFER_ELEMENTS(buffer));
  return rtrs_new_list(m, length, buffer, RTRS_SMALL(0));
}

static rtrs_word join_as_rope(rtrs_machine *m, const join *j) {
  const piece *middle = &j->longest;
  rtrs_word rope = rtrs_sublist(m, middle->list, middle->from, middle->from + middle->length);
  if (j->before)
    rope = rtrs_concatenate(m, copy_as_list(m, j, 0, j->longest_index, j->before), rope);
  if (j->after)
    rope = rtrs_concatenate(m, rope, copy_as_list(m, j, j->longest_index + 1, j->count, j->after));
  return rtrs_pass_debt(middle->list, rope);
}

static OUT_OF_LINE rtrs_word join_any(rtrs_machine *m, size_t count, const rtrs_word *pieces) {
  join j;
  rtrs_word joined;
  measure(m, &j, count, pieces);
  if (j.length == 0) return (rtrs_word)empty_list;
  if (j.length == j.longest.length)
    return rtrs_list_slice(m, j.longest.list, RTRS_SMALL(j.longest.from),
                           RTRS_SMALL(j.longest.from + j.length));
  if (j.longest.length > 0 && !RTRS_IS_FLAT(j.longest.list)) rtrs_charge_rope(m, j.longest.list);
  joined = join_flat(m, &j);
  return joined ? joined : join_as_rope(m, &j);
}

/* The commonest join, when it can be made in place. Gives 0 otherwise. */
static INLINE rtrs_word add_element(rtrs_machine *m, const rtrs_word *words, rtrs_word element,
                                    int at_front) {
  const piece p = read_piece(words);
  size_t start, index;
  rtrs_word *slot;
  if (p.single || p.length == 0 || !RTRS_IS_FLAT(p.list)) return 0;
  start = LIST_START(p.list) + p.from - (size_t)at_front;
  index = at_front ? start : start + p.length;
  if (index >= BUFFER_CAPACITY(LIST_STORAGE(p.list))) return 0;
  slot = BUFFER_ELEMENTS(LIST_STORAGE(p.list)) + index;
  if (*slot) return 0;
  if (!RTRS_IS_YOUNG(m, slot) && IS_YOUNG_NODE(m, element)) rtrs_remember_range(CORE(m), slot, 1);
  *slot = element;
  return rtrs_new_list(m, p.length + 1, LIST_STORAGE(p.list), RTRS_SMALL(start));
}

/* Copies a result of at most SHORT_LIST elements from flat lists, and gives 0 for any other. A list
   that has reached an end of its buffer gets room to grow there. */
static rtrs_word join_short(rtrs_machine *m, size_t count, const rtrs_word *pieces) {
  rtrs_word *const buffer = m->hp, *list;
  rtrs_word *to;
  const rtrs_word *const end = pieces + 3 * count;
  const size_t before = count == 2 && !pieces[1] ? SHORT_ROOM : 0;
  const size_t after = count == 2 && !pieces[4] && pieces[1] ? SHORT_ROOM : 0;
  size_t length = 0;
  if (m->heap_end - m->hp < BUFFER_WORDS(SHORT_LIST + SHORT_ROOM) + RTRS_LIST_WORDS) return 0;
  for (to = BUFFER_ELEMENTS(buffer) + before; pieces < end; pieces += 3) {
    const piece p = read_piece(pieces);
    const rtrs_word *from = p.single;
    if (p.length == 0) continue;
    if ((length += p.length) > SHORT_LIST || (!from && !RTRS_IS_FLAT(p.list))) return 0;
    if (!from) from = LIST_ELEMENTS(p.list) + p.from;
    if (p.length == 1)
      *to = *from;
    else
      memcpy(to, from, p.length * WORD_BYTES);
    to += p.length;
  }
  if (length == 0) return (rtrs_word)empty_list;
  if (before) memset(BUFFER_ELEMENTS(buffer), 0, SHORT_ROOM * WORD_BYTES);
  if (after) memset(to, 0, SHORT_ROOM * WORD_BYTES);
  buffer[0] = BUFFER_HEADER;
  buffer[1] = (before + length + after) << 2 | 1;
  list = to + after;
  m->hp = list + RTRS_LIST_WORDS;
  list[0] = RTRS_LIST_HEADER;
  list[1] = RTRS_SMALL(length);
  list[2] = (rtrs_word)buffer;
  list[3] = RTRS_SMALL(before);
  return (rtrs_word)list;
}

rtrs_word rtrs_list_join(rtrs_machine *m, size_t count, const rtrs_word *pieces) {
  rtrs_word joined = 0;
  if (count == 2 && !pieces[1])
    joined = add_element(m, pieces + 3, pieces[0], 1);
  else if (count == 2 && !pieces[4])
    joined = add_element(m, pieces, pieces[3], 0);
  if (!joined && count > 0) joined = join_short(m, count, pieces);
  return joined ? joined : join_any(m, count, pieces);
}
