/* The order on terms, and multisets against arrays of counts. */
#include "multisets/multisets.h"

#include <string.h>

#include "sample.h"

rtrs_word rtrs_primitive_multiset_each_part(rtrs_machine *, rtrs_word, rtrs_word, rtrs_word,
                                            rtrs_word);
rtrs_word rtrs_primitive_multiset_each_with_key(rtrs_machine *, rtrs_word, rtrs_word, rtrs_word,
                                                rtrs_word, rtrs_word);
rtrs_word rtrs_primitive_multiset_exchange(rtrs_machine *, rtrs_word, rtrs_word, rtrs_word,
                                           rtrs_word);

enum { SETS = 4, KEYS = 700 };

static size_t counts[SETS][KEYS];

static rtrs_word nothing(rtrs_engine *e) { return rtrs_list_from_words(e, 0, NULL); }

static size_t modelled_count(enum rtrs_combination how, size_t a, size_t b) {
  const size_t outcomes[] = {a + b, MAX(a, b), MAX(a, b) - MIN(a, b), a - MIN(a, b), MIN(a, b)};
  return outcomes[how];
}

static void check_multiset(rtrs_engine *e, size_t which) {
  const rtrs_word set = e->arguments.words[which];
  size_t index = 0;
  for (size_t key = 0; key < KEYS; key++) {
    for (size_t copy = 0; copy < counts[which][key]; copy++)
      CHECK(RTRS_NODE(rtrs_view_argument(e, set, index++))[1] == RTRS_SMALL(key));
  }
  CHECK(index == rtrs_view_arity(e, set));
}

/* As a rule does: finds an element by its key, and puts another in its place. */
static rtrs_word exchange_one(rtrs_engine *e, size_t which) {
  rtrs_machine *m = &e->machine;
  const size_t old = random_below(KEYS), key = random_below(2) ? old : random_below(KEYS);
  const rtrs_word set = e->arguments.words[which];
  const rtrs_word index = rtrs_primitive_multiset_each_with_key(
      m, RTRS_SMALL(-1), set, nothing(e), RTRS_SMALL(BOX - RTRS_FIRST_SYMBOL), RTRS_SMALL(old));
  CHECK((index != 0) == (counts[which][old] > 0));
  if (index) CHECK(RTRS_NODE(rtrs_primitive_multiset_at(m, set, index))[1] == RTRS_SMALL(old));
  counts[which][old] -= index != 0;
  counts[which][key]++;
  return rtrs_primitive_multiset_exchange(m, set, index ? index : nothing(e),
                                          box(e, RTRS_SMALL(key)), nothing(e));
}

/* With another of the sets, or with a few new elements. */
static rtrs_word combine_some(rtrs_engine *e, size_t which) {
  static size_t few[KEYS];
  const size_t other = random_below(30) ? SETS : random_below(SETS);
  const enum rtrs_combination how = other < SETS ? 1 + random_below(4) : random_below(4);
  rtrs_word words[5], operand;
  memset(few, 0, sizeof few);
  for (size_t i = 0; i < 5; i++) {
    const size_t key = random_below(KEYS);
    words[i] = box(e, RTRS_SMALL(key));
    few[key]++;
  }
  operand = other < SETS ? e->arguments.words[other]
                         : rtrs_sort_list(&e->machine, rtrs_list_from_words(e, 5, words), BY_TERM);
  for (size_t key = 0; key < KEYS; key++) {
    counts[which][key] =
        modelled_count(how, counts[which][key], other < SETS ? counts[other][key] : few[key]);
  }
  return rtrs_combine(&e->machine, e->arguments.words[which], operand, how, NULL, 0);
}

static void random_multisets(rtrs_engine *e, void *unused) {
  (void)unused;
  for (size_t i = 0; i < SETS; i++) RTRS_PUSH(e, nothing(e));
  for (size_t step = 0; step < SIZED(30000, 1500); step++) {
    const size_t which = random_below(SETS);
    const rtrs_word made = random_below(3) ? exchange_one(e, which) : combine_some(e, which);
    rtrs_roots_set(e, &e->arguments, which, made);
    if (step % 50 == 0) check_multiset(e, which);
    rtrs_make_room(e);
  }
}

static void each_part_comes_once(rtrs_engine *e, void *unused) {
  const rtrs_word words[] = {RTRS_SMALL(1), RTRS_SMALL(1), RTRS_SMALL(1),
                             RTRS_SMALL(4), RTRS_SMALL(8), RTRS_SMALL(8)};
  const rtrs_word set = rtrs_list_from_words(e, 6, words);
  rtrs_word part = RTRS_SMALL(-1);
  unsigned long sums = 0; /* no two parts have the same */
  (void)unused;
  while ((part = rtrs_primitive_multiset_each_part(&e->machine, part, set, RTRS_SMALL(0),
                                                   RTRS_SMALL(-1))) != 0) {
    ptrdiff_t sum = 0;
    for (size_t i = 0; i < rtrs_view_arity(e, part); i++)
      sum += RTRS_SMALL_VALUE(rtrs_view_argument(e, part, i));
    CHECK(!(sums >> sum & 1));
    sums |= 1UL << sum;
  }
  CHECK(sums == (1UL << 24) - 1);
}

static void long_tables_copy_little(rtrs_engine *e, void *unused) {
  const size_t size = SIZED(100000, 500);
  (void)unused;
  RTRS_PUSH(e, nothing(e));
  for (size_t i = 0; i < size; i++) {
    const rtrs_word entry = box(e, RTRS_SMALL(i * 7919 % size));
    rtrs_roots_set(e, &e->arguments, 0, rtrs_primitive_table_put(&e->machine, TOP(e, 0), entry));
    rtrs_make_room(e);
  }
  CHECK(rtrs_view_arity(e, TOP(e, 0)) == size);
  CHECK(statistics_of(e).allocated_bytes < 2000.0 * (double)size);
}

/* Two copies of a term with 2^200 leaves, and then a million levels that differ at the bottom. */
static void order_needs_no_stack_and_sees_sharing(rtrs_engine *e, void *unused) {
  (void)unused;
  RTRS_PUSH(e, constant(e, NIL));
  RTRS_PUSH(e, constant(e, NIL));
  for (size_t level = 0; level < 400; level++) {
    const rtrs_word half = e->arguments.words[level % 2];
    rtrs_roots_set(e, &e->arguments, level % 2, binary(e, CONS, half, half));
  }
  CHECK(compare_terms(TERM_ORDER(&e->machine), TOP(e, 0), TOP(e, 1)) == 0);
  for (size_t level = 0; level < SIZED(2000000, 400); level++) {
    const rtrs_word last = RTRS_SMALL(level < 2 ? level : 1 - level % 2);
    rtrs_roots_set(e, &e->arguments, level % 2,
                   binary(e, CONS, e->arguments.words[level % 2], last));
    rtrs_make_room(e);
  }
  CHECK(compare_terms(TERM_ORDER(&e->machine), TOP(e, 1), TOP(e, 0)) < 0);
  CHECK(compare_terms(TERM_ORDER(&e->machine), TOP(e, 0), TOP(e, 1)) > 0);
}

const scenario multiset_scenarios[] = {
    {"random_multisets", random_multisets},
    {"each_part_comes_once", each_part_comes_once},
    {"long_tables_copy_little", long_tables_copy_little},
    {"order_needs_no_stack_and_sees_sharing", order_needs_no_stack_and_sees_sharing},
    {NULL, NULL}};
