/* Long strings, and the memo table. */
#include "values/values.h"

#include <stdlib.h>
#include <string.h>

#include "sample.h"

rtrs_word rtrs_primitive_str_substr(rtrs_machine *m, rtrs_word string, rtrs_word start,
                                    rtrs_word length);

rtrs_word append_text(rtrs_engine *e, rtrs_word string, const char *text) {
  return rtrs_primitive_str_concat(&e->machine, string,
                                   rtrs_string_from_bytes(e, text, strlen(text)));
}

static size_t length_of(rtrs_engine *e, rtrs_word string) {
  return (size_t)RTRS_SMALL_VALUE(rtrs_primitive_str_length(&e->machine, string));
}

enum { STRINGS = 6, LONGEST = 40000 };

typedef struct model {
  char bytes[2 * LONGEST];
  size_t size;
} model;

static void check_string(rtrs_engine *e, rtrs_word string, const model *expected) {
  const rtrs_word fresh = rtrs_string_from_bytes(e, expected->bytes, expected->size);
  rtrs_string opened;
  CHECK(length_of(e, string) == length_of(e, fresh));
  switch (random_below(24)) { /* most stay pending */
    case 0:
      CHECK(RTRS_EQUAL(&e->machine, string, fresh));
      break;
    case 1:
      CHECK(rtrs_hash_term(e, string) == rtrs_hash_term(e, fresh));
      break;
    case 2:
      CHECK(rtrs_open_string(&opened, string) && opened.size == expected->size &&
            memcmp(opened.bytes, expected->bytes, opened.size) == 0);
      break;
    default:
      break;
  }
}

static rtrs_word join(rtrs_engine *e, rtrs_word a, const model *x, rtrs_word b, const model *y,
                      model *result) {
  memcpy(result->bytes, x->bytes, x->size);
  memcpy(result->bytes + x->size, y->bytes, y->size);
  result->size = x->size + y->size;
  return rtrs_primitive_str_concat(&e->machine, a, b);
}

/* The model is the same part of a string that was made whole. */
static rtrs_word cut(rtrs_engine *e, rtrs_word string, const model *whole, model *result) {
  const size_t length = length_of(e, string), near_end = length > 9 ? length - 9 : 0;
  const rtrs_word start = RTRS_SMALL(random_below(9) ? random_below(3) : near_end);
  const rtrs_word count = RTRS_SMALL(near_end + random_below(10));
  const rtrs_word fresh = rtrs_string_from_bytes(e, whole->bytes, whole->size);
  rtrs_string part;
  CHECK(rtrs_open_string(&part, rtrs_primitive_str_substr(&e->machine, fresh, start, count)));
  memcpy(result->bytes, part.bytes, result->size = part.size);
  return rtrs_primitive_str_substr(&e->machine, string, start, count);
}

static void random_concatenations(rtrs_engine *e, void *unused) {
  static const char *const texts[] = {
      "a", "bc", "", "\xC3\xA9", "\xC3", "\xA9", "more than a chunk"};
  static model models[STRINGS], piece, result;
  (void)unused;
  for (int i = 0; i < STRINGS; i++) RTRS_PUSH(e, rtrs_string_from_bytes(e, "", 0));
  for (size_t step = 0; step < SIZED(20000, 4000); step++) {
    const size_t from = random_below(STRINGS), other = random_below(STRINGS);
    const size_t to = random_below(3) ? from : other, choice = random_below(60);
    const rtrs_word string = e->arguments.words[from];
    const model *old = &models[from];
    if (old->size < 4000) {
      memset(piece.bytes, 'k' + (int)from, piece.size = 4090);
    } else {
      piece.size = strlen(strcpy(piece.bytes, texts[random_below(sizeof texts / sizeof *texts)]));
    }
    const rtrs_word added = rtrs_string_from_bytes(e, piece.bytes, piece.size);
    const rtrs_word made =
        choice < 1    ? join(e, string, old, e->arguments.words[other], &models[other], &result)
        : choice < 10 ? cut(e, string, old, &result)
        : choice < 25 ? join(e, added, &piece, string, old, &result)
                      : join(e, string, old, added, &piece, &result);
    check_string(e, made, &result);
    check_string(e, string, old);
    if (result.size <= LONGEST) {
      memcpy(models[to].bytes, result.bytes, models[to].size = result.size);
      rtrs_roots_set(e, &e->arguments, to, made);
    }
    rtrs_make_room(e);
  }
}

/* Of two strings from the same start, the one that goes on is made first, and then second. */
static void forked_strings_copy_little(rtrs_engine *e, void *unused) {
  const size_t steps = SIZED(200000, 50000);
  (void)unused;
  for (int goes_on = 0; goes_on < 2; goes_on++) {
    RTRS_PUSH(e, rtrs_string_from_bytes(e, "", 0));
    double before = 0;
    for (size_t step = 0; step < steps; step++) {
      rtrs_word forks[2];
      if (step == 5000) before = statistics_of(e).allocated_bytes;
      for (int i = 0; i < 2; i++) forks[i] = append_text(e, TOP(e, 0), i == goes_on ? "a" : "b");
      CHECK(length_of(e, forks[!goes_on]) == step + 1);
      rtrs_roots_set(e, &e->arguments, e->arguments.count - 1, forks[goes_on]);
      rtrs_make_room(e);
    }
    rtrs_string string;
    CHECK(statistics_of(e).allocated_bytes - before < 500.0 * (double)steps);
    CHECK(rtrs_open_string(&string, TOP(e, 0)) && string.size == steps &&
          !memchr(string.bytes, 'b', steps));
  }
}

/* Some of so many calls share 32 bits of their hashes. Comparing two would take scratch memory. */
static void memo_compares_no_deep_strangers(rtrs_engine *e, void *unused) {
  enum { DEPTH = 250000, NEVER = 1000000 };
  (void)unused;
  if (collecting_always) return;
  RTRS_PUSH(e, box(e, RTRS_SMALL(0)));
  for (size_t i = 0; i < DEPTH; i++) {
    RTRS_PUSH(e, binary(e, CONS, TOP(e, 0), TOP(e, 0)));
    rtrs_make_room(e);
  }
  rtrs_collect(e, 0);
  for (size_t i = 1; i <= DEPTH; i++)
    rtrs_primitive_memo_keep(&e->machine, e->arguments.words[i], RTRS_SMALL(i));
  rtrs_fail_allocation(e, NEVER);
  for (size_t i = 1; i <= DEPTH; i++)
    CHECK(rtrs_primitive_memo_find(&e->machine, e->arguments.words[i]) == RTRS_SMALL(i));
  CHECK(rtrs_fail_allocation(e, 0) > NEVER - 10);
}

const scenario value_scenarios[] = {
    {"random_concatenations", random_concatenations},
    {"forked_strings_copy_little", forked_strings_copy_little},
    {"memo_compares_no_deep_strangers", memo_compares_no_deep_strangers},
    {NULL, NULL}};
