/* Lists against plain arrays, and what their usual uses allocate. */
#include "sample.h"

#include <string.h>

enum { LISTS = 8, LONGEST = 1500, MOST_PIECES = 4 };

typedef struct model {
  size_t length, elements[LONGEST];
} model;

static model models[LISTS];

static size_t length_of(rtrs_word list) { return RTRS_LIST_LENGTH(list) >> 2; }

static void set_range(rtrs_word *piece, rtrs_word list, size_t from, size_t to) {
  piece[0] = list;
  piece[1] = RTRS_SMALL(from);
  piece[2] = RTRS_SMALL(to);
}

static void set_element(rtrs_word *piece, rtrs_word element) {
  piece[0] = element;
  piece[1] = piece[2] = 0;
}

/* Mostly near the ends, as in rules. */
static void add_random_range(rtrs_engine *e, rtrs_word *piece, model *made, size_t source) {
  const model *whole = &models[source];
  const size_t reach = random_below(16) ? 3 : LONGEST;
  const size_t from = random_below(reach) % (whole->length + 1);
  size_t count = whole->length - from - random_below(reach) % (whole->length - from + 1);
  if (made->length + count > LONGEST - MOST_PIECES) count = 0;
  set_range(piece, e->arguments.words[source], from, from + count);
  if (count == whole->length) {
    piece[1] = RTRS_SPLICE;
    piece[2] = 0;
  }
  memcpy(made->elements + made->length, whole->elements + from, count * sizeof(size_t));
  made->length += count;
}

static void random_join(rtrs_engine *e, void *unused) {
  static model made;
  rtrs_word pieces[3 * MOST_PIECES];
  const size_t count = 1 + random_below(MOST_PIECES), main_piece = random_below(count);
  const size_t source = random_below(LISTS);
  const size_t target = random_below(8) ? source : random_below(LISTS);
  (void)unused;
  made.length = 0;
  for (size_t i = 0; i < count; i++) {
    if (i == main_piece || random_below(12) == 0) {
      add_random_range(e, pieces + 3 * i, &made, i == main_piece ? source : random_below(LISTS));
    } else {
      made.elements[made.length] = random_below(1000);
      set_element(pieces + 3 * i, box(e, RTRS_SMALL(made.elements[made.length++])));
    }
  }
  rtrs_roots_set(e, &e->arguments, target, rtrs_list_join(&e->machine, count, pieces));
  models[target] = made;
  if (random_below(200) == 0) rtrs_collect(e, 0);
  rtrs_make_room(e);
}

static void check_list(rtrs_engine *e, size_t which, int whole) {
  const rtrs_word list = e->arguments.words[which];
  const model *expected = &models[which];
  rtrs_word copies[LONGEST];
  CHECK(length_of(list) == expected->length);
  if (expected->length > 0) {
    const size_t index = random_below(expected->length);
    const rtrs_word element = RTRS_LIST_AT(&e->machine, list, RTRS_SMALL(index));
    CHECK(RTRS_NODE(element)[1] == RTRS_SMALL(expected->elements[index]));
  }
  if (!whole) return;
  for (size_t i = 0; i < expected->length; i++)
    copies[i] = box(e, RTRS_SMALL(expected->elements[i]));
  const rtrs_word copy = rtrs_list_from_words(e, expected->length, copies);
  CHECK(RTRS_EQUAL(&e->machine, list, copy));
  CHECK(rtrs_hash_term(e, list) == rtrs_hash_term(e, copy));
  if (expected->length > 2) {
    const int shifted = !memcmp(expected->elements, expected->elements + 1, 2 * sizeof(size_t));
    CHECK(rtrs_ranges_equal(&e->machine, list, RTRS_SMALL(0), copy, RTRS_SMALL(1), RTRS_SMALL(2)) ==
          shifted);
  }
}

static void random_joins(rtrs_engine *e, void *unused) {
  int faults = 0;
  (void)unused;
  for (size_t i = 0; i < LISTS; i++) RTRS_PUSH(e, rtrs_list_join(&e->machine, 0, NULL));
  for (size_t step = 0; step < SIZED(150000, 20000); step++) {
    rtrs_fail_allocation(e, random_below(4) ? 0 : 1 + random_below(3));
    faults += rtrs_protect(e, random_join, NULL) == RTRS_FAULT_MEMORY;
    rtrs_fail_allocation(e, 0);
    check_list(e, random_below(LISTS), step % 16 == 0);
  }
  CHECK(faults > 10);
}

/* Drops and adds elements at the ends of the list on top of the argument stack. */
static rtrs_word edit(rtrs_engine *e, int drop_front, int drop_back, int add_front, int add_back) {
  rtrs_word pieces[9];
  rtrs_make_room(e);
  const rtrs_word list = TOP(e, 0);
  if (drop_front) CHECK(RTRS_IS_NODE(RTRS_LIST_AT(&e->machine, list, RTRS_SMALL(0))));
  set_element(pieces, box(e, RTRS_SMALL(0)));
  set_range(pieces + 3, list, (size_t)drop_front, length_of(list) - (size_t)drop_back);
  set_element(pieces + 6, pieces[0]);
  return rtrs_list_join(&e->machine, 1 + (size_t)add_front + (size_t)add_back,
                        pieces + 3 * !add_front);
}

static void replace_top(rtrs_engine *e, rtrs_word term) {
  rtrs_roots_set(e, &e->arguments, e->arguments.count - 1, term);
}

static void step_in_pattern(rtrs_engine *e, int pattern) {
  const int a = (int)random_below(2), b = (int)random_below(2);
  switch (pattern) {
    case 0: /* growing at the front */
      replace_top(e, edit(e, 0, 0, 1, 0));
      break;
    case 1: /* at the back */
      replace_top(e, edit(e, 0, 0, 0, 1));
      break;
    case 2: /* a queue */
      replace_top(e, edit(e, 1, 0, 0, 1));
      break;
    case 3: /* a stack that grows */
      replace_top(e, edit(e, a && b ? 2 : 0, 0, 1, 0));
      break;
    case 4: /* replacing the last element */
      replace_top(e, edit(e, 0, 1, 0, 1));
      break;
    case 5: /* both ends at random */
      replace_top(e, edit(e, a, !a, b, !b));
      break;
    default: /* one shared list, extended again and again */
      CHECK(length_of(edit(e, 0, 0, a, !a)) > 0);
  }
}

static void steps_copy_little(rtrs_engine *e, void *unused) {
  const size_t steps = SIZED(200000, 4000);
  (void)unused;
  RTRS_PUSH(e, rtrs_list_join(&e->machine, 0, NULL));
  for (int pattern = 0; pattern < 7; pattern++) {
    const double before = statistics_of(e).allocated_bytes;
    for (size_t step = 0; step < steps; step++) step_in_pattern(e, pattern);
    const double words = (statistics_of(e).allocated_bytes - before) / sizeof(rtrs_word);
    CHECK(words / (double)steps < (pattern < 3 ? 16 : 200));
  }
}

static void rebuilding_copies_nothing(rtrs_engine *e, void *unused) {
  rtrs_word words[100], pieces[9];
  (void)unused;
  for (size_t i = 0; i < 100; i++) words[i] = box(e, RTRS_SMALL(i));
  const rtrs_word list = rtrs_list_from_words(e, 100, words);
  set_range(pieces, list, 0, 40);
  set_element(pieces + 3, words[40]);
  set_range(pieces + 6, list, 41, 100);
  CHECK(rtrs_list_join(&e->machine, 3, pieces) == list);
}

/* Each list is a slice whose buffer also holds the list before it. */
static void slices_keep_no_history(rtrs_engine *e, void *unused) {
  (void)unused;
  RTRS_PUSH(e, constant(e, NIL));
  for (size_t step = 0; step < SIZED(2000000, 5000); step++) {
    const rtrs_word words[] = {TOP(e, 0), RTRS_SMALL(step)};
    replace_top(e, rtrs_list_slice(&e->machine, rtrs_list_from_words(e, 2, words), RTRS_SMALL(1),
                                   RTRS_SMALL(2)));
    rtrs_make_room(e);
  }
  CHECK(statistics_of(e).peak_bytes < 4 * MEGABYTE);
}

const scenario list_scenarios[] = {{"random_joins", random_joins},
                                   {"steps_copy_little", steps_copy_little},
                                   {"rebuilding_copies_nothing", rebuilding_copies_nothing},
                                   {"slices_keep_no_history", slices_keep_no_history},
                                   {NULL, NULL}};
