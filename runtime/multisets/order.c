/* Comparing terms, with a stack of its own. As in core/equality.c, it notes some pairs of nodes, so
   that shared subterms can't make the walk exponential: a pair that it meets again was equal. */
#include "multisets/order.h"

#include <string.h>

#include "values/values.h"

#define FIRST_CAPACITY 16
#define UNNOTED_WORDS 1024
#define NOTED_PAIRS 16
#define QUICK_LEVELS 8

typedef struct argument_pairs {
  const rtrs_word *a, *b;
  size_t count;
} argument_pairs;

typedef struct ordering {
  const term_order *order;
  argument_pairs *stack;
  size_t depth, capacity;
  ptrdiff_t budget;
  unsigned noted;
  volatile rtrs_word a, b; /* keep the terms alive */
  argument_pairs first_stack[FIRST_CAPACITY];
} ordering;

static INLINE void put_off(ordering *k, const rtrs_word *a, const rtrs_word *b, size_t count) {
  argument_pairs *pairs;
  if (RTRS_UNLIKELY(k->depth == k->capacity)) {
    k->stack =
        rtrs_grow_scratch_stack(CORE(k->order->engine), k->stack, &k->capacity, sizeof *k->stack);
  }
  pairs = &k->stack[k->depth++];
  pairs->a = a;
  pairs->b = b;
  pairs->count = count;
}

static int compare_strings(rtrs_word a, rtrs_word b) {
  rtrs_string x, y;
  int by_bytes;
  rtrs_open_string(&x, a);
  rtrs_open_string(&y, b);
  by_bytes = memcmp(x.bytes, y.bytes, MIN(x.size, y.size));
  return by_bytes ? by_bytes : (x.size > y.size) - (x.size < y.size);
}

/* Compares the terms but for their arguments or elements. */
static int compare_outsides(const term_order *o, rtrs_word a, rtrs_word b) {
  const unsigned top = rtrs_top_of(o, a);
  const int by_top = rtrs_compare_tops(o, top, rtrs_top_of(o, b));
  if (by_top || top == TOP_LIST) return by_top;
  /* An associative operator that is left as written has two arguments, and its chains have one. */
  if (top > TOP_LIST)
    return (int)rtrs_view_arity(o->engine, a) - (int)rtrs_view_arity(o->engine, b);
  if (top == TOP_STRING) return compare_strings(a, b);
  return top == TOP_NEGATIVE && o->has_ranks ? rtrs_compare_integers(b, a)
                                             : rtrs_compare_integers(a, b);
}

/* One of them is no node. Such a word holds few levels but for a count's, which this loops over. */
static int compare_with_immediate(const term_order *o, rtrs_word a, rtrs_word b) {
  rtrs_engine *e = o->engine;
  while ((a = rtrs_as_written(a)) != (b = rtrs_as_written(b))) {
    const size_t arity = rtrs_view_arity(e, a);
    int outcome = compare_outsides(o, a, b);
    size_t i;
    if (outcome || arity == 0) return outcome;
    if (!RTRS_IS_NODE(a) && RTRS_TAG(a ^ b) == 0 &&
        e->machine.program->layouts[(RTRS_TAG(a) >> 1) - 1].form == RTRS_COUNT)
      return (a < b) == o->is_ordered[RTRS_TAG(a)] ? -1 : 1;
    for (i = 0; i + 1 < arity; i++) {
      outcome = compare_with_immediate(o, rtrs_view_argument(e, a, i), rtrs_view_argument(e, b, i));
      if (outcome) return outcome;
    }
    a = rtrs_view_argument(e, a, i);
    b = rtrs_view_argument(e, b, i);
  }
  return 0;
}

static void put_off_elements(ordering *k, rtrs_word a, rtrs_word b) {
  const size_t length = MIN(LIST_LENGTH(a), LIST_LENGTH(b));
  size_t done, low, high;
  put_off(k, &RTRS_LIST_LENGTH(a), &RTRS_LIST_LENGTH(b), 1);
  for (done = 0, low = k->depth; done < length;) {
    const slot_range a_run = rtrs_list_run(a, done), b_run = rtrs_list_run(b, done);
    const size_t count = MIN(a_run.count, b_run.count);
    if (a_run.first != b_run.first) put_off(k, a_run.first, b_run.first, count);
    done += count;
  }
  for (high = k->depth; low + 1 < high; low++) {
    const argument_pairs swapped = k->stack[low];
    k->stack[low] = k->stack[--high];
    k->stack[high] = swapped;
  }
  k->budget -= (ptrdiff_t)length;
}

/* Any two terms. If it gives 0, their arguments are on the stack. */
static OUT_OF_LINE int open_pair(ordering *k, rtrs_word a, rtrs_word b) {
  core *c = CORE(k->order->engine);
  size_t arity;
  int outcome;
  a = rtrs_as_written(a);
  b = rtrs_as_written(b);
  if (!RTRS_IS_NODE(a | b)) return compare_with_immediate(k->order, a, b);
  if (k->budget < 0) {
    if (rtrs_find_visit(c, a, b, 1)) return 0;
    rtrs_add_visit(c, a, b, 1);
    k->budget = ++k->noted % NOTED_PAIRS ? -1 : UNNOTED_WORDS;
  }
  outcome = compare_outsides(k->order, a, b);
  if (outcome) return outcome;
  if (RTRS_IS_LIST(a)) {
    if (k->order->has_ranks && LIST_LENGTH(a) != LIST_LENGTH(b))
      return LIST_LENGTH(a) < LIST_LENGTH(b) ? -1 : 1;
    put_off_elements(k, a, b);
    return 0;
  }
  arity = rtrs_view_arity(&c->engine, a);
  put_off(k, RTRS_NODE(a) + 1, RTRS_NODE(b) + 1, arity);
  k->budget -= (ptrdiff_t)arity;
  return 0;
}

/* Gives how many words at *a and *b the two nodes' order depends on, if it is plain to see. */
static INLINE size_t open_plainly(rtrs_word x, rtrs_word y, const rtrs_word **a,
                                  const rtrs_word **b) {
  if (!RTRS_IS_NODE(x | y) || RTRS_NODE(x)[0] != RTRS_NODE(y)[0]) return 0;
  if (RTRS_IS_PLAIN_HEADER(RTRS_NODE(x)[0])) {
    *a = RTRS_NODE(x) + 1;
    *b = RTRS_NODE(y) + 1;
    return RTRS_ARITY(RTRS_NODE(x)[0]);
  }
  if (!RTRS_IS_LIST(x) || LIST_LENGTH(x) != LIST_LENGTH(y) || LIST_LENGTH(x) == 0 ||
      !RTRS_IS_FLAT(x) || !RTRS_IS_FLAT(y))
    return 0;
  *a = LIST_ELEMENTS(x);
  *b = LIST_ELEMENTS(y);
  return LIST_LENGTH(x);
}

/* For different words: their order if their tops show it at once, and else 0. */
static INLINE int compare_at_a_glance(const term_order *o, rtrs_word x, rtrs_word y) {
  unsigned x_place, y_place;
  if (ARE_ORDERED_WORDS(o, x, y)) return x < y ? -1 : 1;
  if (RTRS_IS_NODE(x | y) && RTRS_NODE(x)[0] == RTRS_NODE(y)[0]) {
    if (!RTRS_IS_LIST(x) || !o->has_ranks) return 0;
    return (LIST_LENGTH(x) > LIST_LENGTH(y)) - (LIST_LENGTH(x) < LIST_LENGTH(y));
  }
  x_place = quick_place(o, x);
  y_place = quick_place(o, y);
  return x_place && y_place ? (int)x_place - (int)y_place : 0;
}

static INLINE int compare_pairs(ordering *k, const rtrs_word *a, const rtrs_word *b, size_t count) {
  for (;;) {
    while (count > 0) {
      const rtrs_word x = *a++, y = *b++;
      int outcome;
      count--;
      if (x == y) continue;
      if ((outcome = compare_at_a_glance(k->order, x, y)) != 0) return outcome;
      if (count > 0) put_off(k, a, b, count);
      count = k->budget >= 0 ? open_plainly(x, y, &a, &b) : 0;
      k->budget -= (ptrdiff_t)count;
      if (count == 0 && (outcome = open_pair(k, x, y)) != 0) return outcome;
    }
    if (k->depth == 0) return 0;
    k->depth--;
    a = k->stack[k->depth].a;
    b = k->stack[k->depth].b;
    count = k->stack[k->depth].count;
  }
}

static OUT_OF_LINE int compare_in_full(const term_order *o, rtrs_word a, rtrs_word b) {
  ordering k;
  int outcome;
  k.order = o;
  k.stack = k.first_stack;
  k.depth = 0;
  k.capacity = FIRST_CAPACITY;
  k.budget = UNNOTED_WORDS;
  k.noted = 0;
  k.a = a;
  k.b = b;
  outcome = compare_pairs(&k, &a, &b, 1);
  if (RTRS_UNLIKELY(k.noted || k.stack != k.first_stack)) rtrs_release_scratch(CORE(o->engine));
  return outcome;
}

/* Mostly the first different arguments decide, at each level, and then no stack is needed. */
int rtrs_compare_terms(const term_order *o, rtrs_word a, rtrs_word b) {
  rtrs_word x = a, y = b;
  unsigned level;
  int is_last = 1; /* whether nothing follows x and y in a and b */
  for (level = 0; level < QUICK_LEVELS && x != y; level++) {
    const rtrs_word *x_words = NULL, *y_words = NULL;
    size_t count, i = 0;
    const int outcome = compare_at_a_glance(o, x, y);
    if (outcome) return outcome;
    count = open_plainly(x, y, &x_words, &y_words);
    while (i < count && x_words[i] == y_words[i]) i++;
    if (count > 0 && i == count && is_last) return 0;
    if (i == count) break;
    x = x_words[i];
    y = y_words[i];
    is_last = is_last && i + 1 == count;
  }
  return compare_in_full(o, a, b);
}
