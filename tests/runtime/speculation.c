/* What fast code relies on: its operations on words, misfits, and the engine's own marker. */
#include "sample.h"

#include <string.h>

#include "rtrs/code.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static rtrs_word list_of_two(rtrs_engine *e, rtrs_word first, rtrs_word second) {
  const rtrs_word words[] = {first, second};
  return rtrs_list_from_words(e, 2, words);
}

#ifdef RTRS_HAS_FAST_CODE
#define LARGEST (((long)1 << 61) - 1)

/* It must give just those results of the general operation that are small integers. */
#define CHECK_OPERATION(name, a, b)                                         \
  do {                                                                      \
    rtrs_word fast = 0;                                                     \
    const rtrs_word general = (rtrs_primitive_##name)(m, a, b);             \
    const int applies = rtrs_small_##name(a, b, &fast);                     \
    CHECK(applies ? fast == general : !general || !RTRS_IS_SMALL(general)); \
  } while (0)

/* Inlined, so that an operand may be a constant. */
RTRS_FAST_HELPER void check_operations(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  CHECK_OPERATION(int_add, a, b);
  CHECK_OPERATION(int_sub, a, b);
  CHECK_OPERATION(int_mul, a, b);
  CHECK_OPERATION(int_div, a, b);
  CHECK_OPERATION(int_mod, a, b);
  CHECK_OPERATION(int_quo, a, b);
  CHECK_OPERATION(int_rem, a, b);
  CHECK_OPERATION(int_and, a, b);
  CHECK_OPERATION(int_or, a, b);
  CHECK_OPERATION(int_xor, a, b);
}

#define CHECK_WITH_CONSTANT(a, n) \
  (check_operations(m, a, RTRS_SMALL(n)), check_operations(m, RTRS_SMALL(n), a))

static void small_arithmetic(rtrs_engine *e, void *unused) {
  static const long sizes[] = {0,        1,        2,        3,        7,           8,
                               1L << 30, 1L << 31, 1L << 55, 1L << 60, LARGEST - 1, LARGEST};
  rtrs_machine *m = &e->machine;
  long edges[4 * COUNT_OF(sizes)];
  (void)unused;
  for (size_t i = 0; i < COUNT_OF(edges); i++) {
    const long size = sizes[i / 4], variants[] = {size, size - 1, -size, -size - 1};
    edges[i] = variants[i % 4];
  }
  for (size_t i = 0; i < COUNT_OF(edges); i++) {
    const rtrs_word a = RTRS_SMALL(edges[i]);
    const int fits_wrapper = edges[i] >= -(1L << 55) && edges[i] < 1L << 55;
    rtrs_word result = 0;
    for (size_t j = 0; j < COUNT_OF(edges); j++) check_operations(m, a, RTRS_SMALL(edges[j]));
    CHECK_WITH_CONSTANT(a, 0);
    CHECK_WITH_CONSTANT(a, 1);
    CHECK_WITH_CONSTANT(a, -1);
    CHECK_WITH_CONSTANT(a, 7);
    CHECK_WITH_CONSTANT(a, 8);
    CHECK_WITH_CONSTANT(a, -8);
    CHECK_WITH_CONSTANT(a, 1L << 60);
    CHECK_WITH_CONSTANT(a, -LARGEST - 1);
    CHECK(rtrs_small_int_neg(a, &result) ? result == RTRS_SMALL(-edges[i]) : edges[i] < -LARGEST);
    CHECK(RTRS_CAN_WRAP(a) == fits_wrapper && rtrs_wrap(a, 100, &result) == fits_wrapper);
    CHECK(!fits_wrapper || (result == RTRS_WRAP(a, 100) && RTRS_UNWRAP(result, 100) == a));
  }
}
#endif

static void check_same(rtrs_engine *e, rtrs_word made, rtrs_word expected) {
  CHECK(made && RTRS_EQUAL(&e->machine, made, expected));
  CHECK(rtrs_hash_term(e, made) == rtrs_hash_term(e, expected));
}

/* Each byte of `text` is a character. */
static void check_divisions(rtrs_engine *e, const char *text, size_t size) {
  rtrs_machine *m = &e->machine;
  const rtrs_word yes = constant(e, ON), no = constant(e, OFF);
  const rtrs_word whole = rtrs_string_from_bytes(e, text, size);
  CHECK(rtrs_primitive_str_length(m, whole) == RTRS_SMALL(size));
  check_same(e, rtrs_primitive_str_join(m, rtrs_primitive_str_chars(m, whole)), whole);
  for (size_t cut = 0; cut <= size; cut++) {
    const rtrs_word front = rtrs_string_from_bytes(e, text, cut);
    const rtrs_word back = rtrs_string_from_bytes(e, text + cut, size - cut);
    const int order = memcmp(text + cut, text, size - cut);
    check_same(e, rtrs_primitive_str_concat(m, front, back), whole);
    check_same(e, rtrs_primitive_str_concat(m, front, back), whole);
    check_same(e, rtrs_primitive_str_join(m, list_of_two(e, front, back)), whole);
    check_same(e, rtrs_primitive_str_substr(m, whole, RTRS_SMALL(0), RTRS_SMALL(cut)), front);
    check_same(e, rtrs_primitive_str_substr(m, whole, RTRS_SMALL(cut), RTRS_SMALL(size)), back);
    CHECK(RTRS_EQUAL(m, front, whole) == (cut == size));
    CHECK(rtrs_primitive_str_lt(m, front, whole, yes, no) == (cut < size ? yes : no));
    CHECK(rtrs_primitive_str_lt(m, whole, front, yes, no) == no);
    CHECK(rtrs_primitive_str_lt(m, whole, back, yes, no) == (order > 0 ? yes : no));
    CHECK(rtrs_primitive_str_lt(m, back, whole, yes, no) == (order <= 0 && cut > 0 ? yes : no));
  }
  rtrs_collect(e, 0);
}

static void strings_have_one_form(rtrs_engine *e, void *unused) {
  static const char odd_bytes[] = {0, 1, 127, (char)128};
  static const size_t sizes[] = {0, 1, 6, 7, 8, 13, 14, 15, 41, 42, 43, 50};
  char text[50];
  (void)unused;
  for (size_t i = 0; i < COUNT_OF(sizes); i++) {
    for (size_t k = 0; k < 3 * COUNT_OF(odd_bytes) + 1; k++) {
      for (size_t at = 0; at < sizeof text; at++) text[at] = (char)('a' + at % 7 + at / 40);
      if (k > 0 && sizes[i] > 0) text[(sizes[i] - 1) * (k % 3) / 2] = odd_bytes[(k - 1) / 3];
      check_divisions(e, text, sizes[i]);
    }
  }
}

static int boxes_hold_integers(unsigned symbol, size_t index, rtrs_word term) {
  (void)index;
  return symbol != BOX || RTRS_IS_SMALL(term);
}

/* Reviews that find a misfit come ever more seldom. */
static int has_misfits_after_collections(rtrs_engine *e) {
  for (int i = 0; i < 100; i++) {
    box(e, RTRS_SMALL(i));
    rtrs_collect(e, 0);
  }
  return e->machine.has_misfits;
}

static void make_misfits(rtrs_engine *e, void *unused) {
  (void)unused;
  RTRS_PUSH(e, call(e, DOWN, 100));
  CHECK(!e->machine.has_misfits);
  for (int place = 0; place < 4; place++) {
    rtrs_word term = box(e, constant(e, NIL));
    CHECK(e->machine.has_misfits);
    if (place == 1) term = list_of_two(e, RTRS_SMALL(0), term);
    /* Under more terms than one review looks at, or than it can keep waiting. */
    for (int i = 0; place == 2 && i < 5000; i++) term = binary(e, CONS, RTRS_SMALL(i), term);
    for (int i = 0; place == 3 && i < 600; i++) term = binary(e, CONS, term, TOP(e, 0));
    RTRS_PUSH(e, term);
    CHECK(has_misfits_after_collections(e));
    (void)RTRS_POP(e);
    for (int tries = 0; has_misfits_after_collections(e); tries++) CHECK(tries < 10);
  }
}

static void misfits_last_while_they_live(rtrs_engine *unused_engine, void *unused) {
  char message[RTRS_MESSAGE_SIZE];
  rtrs_program typed = sample_program;
  static const unsigned no_constants[] = {RTRS_OP(RTRS_OP_END, 0)};
  rtrs_engine *e;
  (void)unused_engine, (void)unused;
  typed.field_fits = boxes_hold_integers;
  typed.constant_code = no_constants;
  typed.built_constant_count = 0;
  CHECK(rtrs_create_engine(&typed, &e, message) == RTRS_FAULT_NONE);
  CHECK(rtrs_protect(e, make_misfits, NULL) == RTRS_FAULT_NONE);
  rtrs_destroy_engine(e);
}

/* A spine that leans left leaves more nodes waiting than the marker has room for. Along it hang
   nodes without pointers, and lists and long nodes, which are left to Boehm GC. */
static void push_comb(rtrs_engine *e, size_t first, size_t length) {
  rtrs_word words[WIDE_ARITY];
  RTRS_PUSH(e, constant(e, NIL));
  for (size_t i = first; i < first + length; i++) {
    rtrs_word tooth = box(e, box(e, RTRS_SMALL(i)));
    if (i % 7 == 0) tooth = list_of_two(e, tooth, box(e, RTRS_SMALL(i)));
    if (i % 500 == 0) {
      for (size_t k = 0; k < WIDE_ARITY; k++) words[k] = binary(e, CONS, tooth, RTRS_SMALL(k));
      tooth = rtrs_build(&e->machine, WIDE, words);
    }
    tooth = binary(e, CONS, RTRS_POP(e), tooth);
    RTRS_PUSH(e, tooth);
    if (i % 200 == 0) rtrs_collect(e, 0);
  }
}

static void marking_keeps_every_kind_of_node(rtrs_engine *e, void *unused) {
  const size_t length = SIZED(20000, 3000);
  (void)unused;
  push_comb(e, 0, length);
  /* Whatever a collection wrongly frees, the next comb takes and overwrites. */
  for (size_t round = 1; round <= 3; round++) {
    rtrs_collect(e, 1);
    push_comb(e, round * length, length);
    (void)RTRS_POP(e);
  }
  push_comb(e, 0, length);
  CHECK(RTRS_EQUAL(&e->machine, TOP(e, 0), TOP(e, 1)));
}

const scenario speculation_scenarios[] = {
#ifdef RTRS_HAS_FAST_CODE
    {"small_arithmetic", small_arithmetic},
#endif
    {"strings_have_one_form", strings_have_one_form},
    {"misfits_last_while_they_live", misfits_last_while_they_live},
    {"marking_keeps_every_kind_of_node", marking_keeps_every_kind_of_node},
    {NULL, NULL}};
