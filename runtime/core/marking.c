/* Marks nodes for Boehm GC, at the start of a major collection. Boehm GC goes no further where it
   finds a mark.

   Its own marker waits for each node of a large tree to come from memory, and keeps its stack for
   ever at the largest size that it needed. This one asks for many nodes at once, and gives its
   stack back. A word that is *exact* is known to be a term that is old; any other is a *guess*,
   and is looked up in Boehm GC's tables first, as is all that it leads to. */
#include "core/boehm.h"

#include <string.h>

#define FETCH_AHEAD 16
#define FIRST_CAPACITY 4096
#define MOST_PUSHED (RTRS_LONG_NODE + 2) /* by one step */

/* The stack holds addresses, and ranges of words: | first | count, as a small integer | */
#define IS_RANGE RTRS_IS_SMALL

static void leave_to_boehm(rtrs_word node) { GC_push_all_eager(&node, &node + 1); }

/* Another thread may have been stopped inside malloc. */
static OUT_OF_LINE int grow(marker *k, size_t count) {
  const size_t capacity = MAX(2 * k->capacity, FIRST_CAPACITY);
  rtrs_word *waiting = rtrs_map_pages(capacity * WORD_BYTES);
  if (!waiting) return 0;
  if (count > 0) memcpy(waiting, k->waiting, count * WORD_BYTES);
  rtrs_close_marker(k);
  k->waiting = waiting;
  k->capacity = capacity;
  return 1;
}

void rtrs_close_marker(marker *k) {
  if (k->waiting) rtrs_unmap_pages(k->waiting, k->capacity * WORD_BYTES);
}

#define HAS_ROOM(k, count) (RTRS_LIKELY((count) + MOST_PUSHED <= (k)->capacity) || grow(k, count))

/* These give the new count of the stack. */
static INLINE size_t push_words(rtrs_word *waiting, size_t count, const rtrs_word *first,
                                size_t words) {
  while (words-- > 0) {
    waiting[count] = first[words];
    count += RTRS_IS_NODE(first[words]) & (first[words] != 0); /* 0 is a hole */
  }
  return count;
}

static size_t push_range(rtrs_word *waiting, size_t count, const rtrs_word *first, size_t words) {
  const size_t now = MIN(words, RTRS_LONG_NODE);
  if (words > now) {
    waiting[count++] = (rtrs_word)(first + now);
    waiting[count++] = RTRS_SMALL(words - now);
  }
  return push_words(waiting, count, first, now);
}

static OUT_OF_LINE size_t go_on_with_range(marker *k, size_t count) {
  rtrs_word *first = RTRS_NODE(k->waiting[count - 2]);
  const size_t words = (size_t)RTRS_SMALL_VALUE(k->waiting[count - 1]);
  count -= 2;
  if (HAS_ROOM(k, count)) return push_range(k->waiting, count, first, words);
  GC_push_all_eager(first, first + words);
  return count;
}

/* It need not be a whole node: a free cell, whose first word is a link, will do. */
static OUT_OF_LINE size_t mark_object(marker *k, size_t count, rtrs_word *object) {
  size_t bytes;
  const int kind = GC_get_kind_and_size(object, &bytes);
  if (kind == rtrs_node_kind(POINTERS))
    count = push_range(k->waiting, count, object, bytes / WORD_BYTES);
  if (kind == rtrs_node_kind(POINTERS) || kind == rtrs_node_kind(NO_POINTERS))
    GC_set_mark_bit(object);
  else
    leave_to_boehm((rtrs_word)object);
  return count;
}

static void mark_waiting(marker *k, size_t count, int is_exact) {
  rtrs_word fetched[FETCH_AHEAD];
  size_t first = 0, end = 0;
  while (count > 0 || first < end) {
    rtrs_word *node;
    while (count > 0 && end - first < FETCH_AHEAD) {
      if (RTRS_UNLIKELY(IS_RANGE(k->waiting[count - 1]))) {
        count = go_on_with_range(k, count);
        continue;
      }
      node = RTRS_NODE(fetched[end++ % FETCH_AHEAD] = k->waiting[--count]);
      PREFETCH(node);
      PREFETCH(node + 4);
    }
    if (first == end) break;
    node = RTRS_NODE(fetched[first++ % FETCH_AHEAD]);
    /* The runtime's own nodes may be static, as the empty list is. */
    if ((!is_exact || !RTRS_IS_PLAIN_HEADER(node[0])) && (node = GC_base(node)) == NULL) continue;
    if (GC_is_marked(node)) continue;
    if (!HAS_ROOM(k, count)) {
      leave_to_boehm((rtrs_word)node);
    } else if (is_exact && RTRS_ARITY(node[0]) < RTRS_LONG_NODE) {
      GC_set_mark_bit(node);
      count = push_words(k->waiting, count, node + 1, RTRS_ARITY(node[0]));
    } else {
      count = mark_object(k, count, node);
    }
  }
}

void rtrs_mark_terms(marker *k, const rtrs_word *words, size_t word_count) {
  size_t i, count = 0;
  for (i = 0; i < word_count; i++) {
    const rtrs_word *node = RTRS_NODE(words[i]);
    if (!node || !RTRS_IS_NODE(words[i])) continue;
    if (!HAS_ROOM(k, count)) {
      leave_to_boehm(words[i]);
    } else if (!RTRS_IS_PLAIN_HEADER(node[0])) {
      k->waiting[count++] = words[i];
    } else {
      /* A copy in a register may have led to a mark already, which must not hide all below it. */
      GC_set_mark_bit(node);
      count = push_words(k->waiting, count, node + 1, RTRS_ARITY(node[0]));
    }
    if (count >= 8 * FETCH_AHEAD) {
      mark_waiting(k, count, 1);
      count = 0;
    }
  }
  mark_waiting(k, count, 1);
}

/* The words may be C frames, into which a host's extern function is writing its result. */
UNSANITIZED void rtrs_mark_guesses(marker *k, const rtrs_word *words, size_t word_count) {
  const rtrs_word least = (rtrs_word)GC_least_plausible_heap_addr;
  const rtrs_word greatest = (rtrs_word)GC_greatest_plausible_heap_addr;
  size_t i, count = 0;
  for (i = 0; i < word_count; i++) {
    const rtrs_word word = words[i];
    if (word < least || word > greatest) continue;
    if (HAS_ROOM(k, count))
      k->waiting[count++] = word & ~(rtrs_word)3;
    else
      leave_to_boehm(word);
    if (count >= 8 * FETCH_AHEAD) {
      mark_waiting(k, count, 0);
      count = 0;
    }
  }
  mark_waiting(k, count, 0);
}
