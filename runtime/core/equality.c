/* Structural equality, with its own stack.

   Shared subterms could make the walk exponential, and noting every pair of nodes would make it
   slow. So it alternates: a long stretch that notes nothing, then a stretch that skips the pairs
   it has seen and ends after noting a few new ones. The work is then within a constant factor of
   the number of distinct pairs. A skipped pair is equal, or the walk fails on it elsewhere. */
#include "core/list_storage.h"

#include <string.h>

#define FIRST_CAPACITY 32
#define UNNOTED_WORDS 1024
#define NOTED_PAIRS 16

typedef struct word_ranges {
  const rtrs_word *a, *b;
  size_t count;
} word_ranges;

typedef struct comparison {
  core *core;
  word_ranges *stack;
  size_t depth, capacity;
  unsigned pairs_to_note;
  volatile rtrs_word a, b; /* keep the terms alive */
  word_ranges first_stack[FIRST_CAPACITY];
} comparison;

static void push(comparison *k, const rtrs_word *a, const rtrs_word *b, size_t count) {
  word_ranges *ranges;
  if (RTRS_UNLIKELY(k->depth == k->capacity))
    k->stack = rtrs_grow_scratch_stack(k->core, k->stack, &k->capacity, sizeof *k->stack);
  ranges = &k->stack[k->depth++];
  ranges->a = a;
  ranges->b = b;
  ranges->count = count;
}

static void push_elements(comparison *k, rtrs_word a, size_t a_from, rtrs_word b, size_t b_from,
                          size_t length) {
  size_t done = 0;
  while (done < length) {
    const slot_range a_run = rtrs_list_run(a, a_from + done);
    const slot_range b_run = rtrs_list_run(b, b_from + done);
    const size_t count = MIN(length - done, MIN(a_run.count, b_run.count));
    if (a_run.first != b_run.first) push(k, a_run.first, b_run.first, count);
    done += count;
  }
}

static int texts_equal(rtrs_text a, rtrs_text b) {
  return a.size == b.size && (a.bytes == b.bytes || memcmp(a.bytes, b.bytes, a.size) == 0);
}

/* Compares the tops of two terms and pushes their arguments. Gives 0 if they differ. */
static OUT_OF_LINE int open_terms(comparison *k, rtrs_word a, rtrs_word b, ptrdiff_t *budget) {
  size_t count;
  rtrs_text text;
  a = rtrs_as_written(a);
  b = rtrs_as_written(b);
  if (a == b) return 1;
  if (!RTRS_IS_NODE(a | b) || RTRS_NODE(a)[0] != RTRS_NODE(b)[0]) return 0;
  if (*budget < 0) {
    if (rtrs_find_visit(k->core, a, b, 1)) return 1;
    rtrs_add_visit(k->core, a, b, 1);
    *budget = ++k->pairs_to_note % NOTED_PAIRS ? -1 : UNNOTED_WORDS;
  }
  if (RTRS_IS_WINDOW(a) && RTRS_WINDOW_SIZE(a) != RTRS_WINDOW_SIZE(b)) return 0;
  text = rtrs_node_bytes(a);
  if (text.bytes) {
    *budget -= (ptrdiff_t)RAW_WORDS(text.size);
    return texts_equal(text, rtrs_node_bytes(b));
  }
  if (RTRS_IS_LIST(a)) {
    count = LIST_LENGTH(a);
    if (count != LIST_LENGTH(b)) return 0;
    push_elements(k, a, 0, b, 0, count);
  } else {
    count = rtrs_node_arity(&k->core->engine, RTRS_NODE(a)[0]);
    push(k, RTRS_NODE(a) + 1, RTRS_NODE(b) + 1, count);
  }
  *budget -= (ptrdiff_t)count;
  return 1;
}

/* Compares `count` words from each of `a` and `b`, and then all that is on the stack. */
static int compare(comparison *k, const rtrs_word *a, const rtrs_word *b, size_t count) {
  ptrdiff_t budget = UNNOTED_WORDS;
  for (;;) {
    while (count > 0) {
      const rtrs_word x = *a++, y = *b++;
      count--;
      if (x == y) continue;
      if (!RTRS_IS_NODE(x) && !RTRS_IS_NODE(y)) return 0;
      if (count > 0) push(k, a, b, count);
      if (RTRS_IS_NODE(x | y) && RTRS_NODE(x)[0] == RTRS_NODE(y)[0] &&
          RTRS_IS_PLAIN_HEADER(RTRS_NODE(x)[0]) && budget >= 0) {
        a = RTRS_NODE(x) + 1;
        b = RTRS_NODE(y) + 1;
        count = RTRS_ARITY(a[-1]);
        budget -= (ptrdiff_t)count;
      } else {
        ptrdiff_t left = budget; /* so that `budget` can stay in a register */
        if (!open_terms(k, x, y, &left)) return 0;
        budget = left;
        count = 0;
      }
    }
    if (k->depth == 0) return 1;
    k->depth--;
    a = k->stack[k->depth].a;
    b = k->stack[k->depth].b;
    count = k->stack[k->depth].count;
  }
}

static void begin(comparison *k, rtrs_machine *m, rtrs_word a, rtrs_word b) {
  k->core = CORE(m);
  k->stack = k->first_stack;
  k->depth = 0;
  k->capacity = FIRST_CAPACITY;
  k->pairs_to_note = 0;
  k->a = a;
  k->b = b;
}

static int finish(const comparison *k, int equal) {
  if (k->core->scratch.stack || k->core->scratch.visits) rtrs_release_scratch(k->core);
  return equal;
}

int rtrs_nodes_equal(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  comparison k;
  if (RTRS_IS_NODE(a | b) && RTRS_NODE(a)[0] != RTRS_NODE(b)[0] &&
      RTRS_NODE(a)[0] != RTRS_SUSPENSION_HEADER && RTRS_NODE(b)[0] != RTRS_SUSPENSION_HEADER)
    return 0;
  begin(&k, m, a, b);
  return finish(&k, compare(&k, &a, &b, 1));
}

int rtrs_ranges_equal(rtrs_machine *m, rtrs_word a, rtrs_word a_from, rtrs_word b, rtrs_word b_from,
                      rtrs_word length) {
  comparison k;
  begin(&k, m, a, b);
  push_elements(&k, a, INDEX(a_from), b, INDEX(b_from), INDEX(length));
  return finish(&k, compare(&k, NULL, NULL, 0));
}
