/* Layouts, term code, symbols, equality and hashing. */
#include "sample.h"

#include <stdio.h>

static void check_view(rtrs_engine *e, rtrs_word term, unsigned symbol, rtrs_word first,
                       rtrs_word second) {
  CHECK(rtrs_view_symbol(e, term) == symbol);
  CHECK(rtrs_view_arity(e, term) == (size_t)(first != 0) + (second != 0));
  CHECK(!first || rtrs_view_argument(e, term, 0) == first);
  CHECK(!second || rtrs_view_argument(e, term, 1) == second);
}

static void layouts_are_invisible(rtrs_engine *e, void *unused) {
  const rtrs_word on = constant(e, ON), off = constant(e, OFF), nil = constant(e, NIL);
  const rtrs_word zero = constant(e, ZERO);
  const rtrs_word most = zero + ((((rtrs_word)1 << RTRS_COUNT_BITS) - 1) << 8);
  const rtrs_word bases[] = {zero, most - 256, most, nil};
  const unsigned constants[] = {NIL, ZERO, OFF, ON, END};
  rtrs_word digits = constant(e, END);
  (void)unused;
  for (size_t i = 0; i < 5; i++) check_view(e, constant(e, constants[i]), constants[i], 0, 0);
  for (size_t i = 0; i < 4; i++) {
    const rtrs_word next = rtrs_build(&e->machine, NEXT, &bases[i]);
    CHECK(RTRS_IS_NODE(next) == (i >= 2));
    check_view(e, next, NEXT, bases[i], 0);
  }
  CHECK(!RTRS_IS_NODE(binary(e, BOTH, on, off)));
  check_view(e, binary(e, BOTH, on, off), BOTH, on, off);
  check_view(e, binary(e, BOTH, off, nil), BOTH, off, nil);
  for (size_t count = 1; count < 70; count++) {
    const rtrs_word digit = count % 3 ? on : off, longer = binary(e, DIGIT, digit, digits);
    CHECK(RTRS_IS_NODE(longer) == (count >= RTRS_PAYLOAD_BITS));
    check_view(e, longer, DIGIT, digit, digits);
    digits = longer;
  }
}

static void check_same(rtrs_engine *e, rtrs_word a, rtrs_word b, int same) {
  CHECK(RTRS_EQUAL(&e->machine, a, b) == same);
  CHECK((rtrs_hash_term(e, a) == rtrs_hash_term(e, b)) == same);
}

static void deep_terms(rtrs_engine *e, void *unused) {
  const unsigned depth = (unsigned)SIZED(2000000, 5000);
  (void)unused;
  for (int i = 0; i < 3; i++) {
    const unsigned code[] = {RTRS_OP(RTRS_OP_BUILD, i ? NIL : END), RTRS_OP(RTRS_OP_APPLY, BOX),
                             RTRS_OP(RTRS_OP_REPEAT, depth), RTRS_OP(RTRS_OP_END, 0)};
    CHECK(rtrs_run_code(e, code, NULL, RTRS_CODE_INPUT) == code + 4);
  }
  check_same(e, TOP(e, 0), TOP(e, 1), 1);
  check_same(e, TOP(e, 0), TOP(e, 2), 0);
}

/* Both arguments of each level are the level below; the second is in a list every other time. */
static rtrs_word shared_tree(rtrs_engine *e, size_t height, rtrs_word term) {
  while (height-- > 0)
    term = binary(e, CONS, term, height % 2 ? term : rtrs_list_from_words(e, 1, &term));
  return term;
}

static void shared_terms(rtrs_engine *e, void *unused) {
  const rtrs_word nil = constant(e, NIL);
  const rtrs_word a = shared_tree(e, 3000, nil), b = shared_tree(e, 3000, nil);
  (void)unused;
  check_same(e, a, b, 1);
  check_same(e, binary(e, CONS, a, a), binary(e, CONS, b, shared_tree(e, 3000, box(e, nil))), 0);
}

static rtrs_word suspend(rtrs_engine *e, rtrs_word written, rtrs_word state) {
  rtrs_word *node = RTRS_ALLOCATE(&e->machine, 3);
  node[0] = RTRS_SUSPENSION_HEADER;
  node[1] = written;
  node[2] = state;
  return (rtrs_word)node;
}

static void values_and_suspensions(rtrs_engine *e, void *unused) {
  const char *digits = "123456789012345678901234567890123";
  const rtrs_word nil = constant(e, NIL), big = rtrs_integer_from_text(e, digits, 30);
  (void)unused;
  check_same(e, big, rtrs_integer_from_text(e, digits, 30), 1);
  check_same(e, big, rtrs_integer_from_text(e, digits + 1, 30), 0);
  check_same(e, rtrs_string_from_bytes(e, digits, 9), rtrs_string_from_bytes(e, digits + 10, 9), 1);
  check_same(e, rtrs_string_from_bytes(e, digits, 9), rtrs_string_from_bytes(e, digits, 8), 0);
  check_same(e, box(e, suspend(e, nil, big)), box(e, nil), 1);
  check_same(e, suspend(e, box(e, nil), big), suspend(e, box(e, nil), nil), 1);
  check_same(e, box(e, suspend(e, nil, big)), box(e, big), 0);
  check_view(e, suspend(e, box(e, nil), big), BOX, nil, 0);
}

static void term_code_modes(rtrs_engine *e, void *unused) {
  const unsigned code[] = {RTRS_OP(RTRS_OP_CONSTANT, 0), RTRS_OP(RTRS_OP_APPLY, FIB),
                           RTRS_OP(RTRS_OP_END, 0)};
  static rtrs_roots words;
  (void)unused;
  rtrs_roots_open(e, &words);
  rtrs_roots_push(e, &words, RTRS_SMALL(10));
  rtrs_run_code(e, code, &words, RTRS_CODE_INPUT);
  CHECK(RTRS_POP(e) == RTRS_SMALL(55));
  rtrs_run_code(e, code, &words, RTRS_CODE_AS_WRITTEN);
  check_view(e, RTRS_POP(e), FIB, RTRS_SMALL(10), 0);
  rtrs_set_constant(&e->machine, 1, box(e, RTRS_SMALL(7)));
  rtrs_collect(e, 1);
  check_view(e, e->machine.constants[0], BOX, constant(e, NIL), 0);
  check_view(e, e->machine.constants[1], BOX, RTRS_SMALL(7), 0);
}

static unsigned intern_number(rtrs_engine *e, unsigned number) {
  char name[16];
  return rtrs_symbol_intern(e, name, (size_t)snprintf(name, sizeof name, "n%u", number), 1, 0);
}

static void input_symbols(rtrs_engine *e, void *unused) {
  (void)unused;
  CHECK(rtrs_symbol_intern(e, "consx", 4, 2, 0) == CONS);
  CHECK(rtrs_symbol_named(e, "wide", 4, 0) == 0);
  CHECK(rtrs_symbol_intern(e, "nil", 3, 0, RTRS_SYMBOL_VARIABLE) == SYMBOL_END);
  for (unsigned i = 0; i < 4000; i++)
    CHECK(intern_number(e, i % 2000) == SYMBOL_END + 1 + i % 2000);
  rtrs_forget_symbols(e, SYMBOL_END + 11);
  CHECK(intern_number(e, 9) == SYMBOL_END + 10 && intern_number(e, 500) == SYMBOL_END + 11);
}

const scenario term_scenarios[] = {{"layouts_are_invisible", layouts_are_invisible},
                                   {"deep_terms", deep_terms},
                                   {"shared_terms", shared_terms},
                                   {"values_and_suspensions", values_and_suspensions},
                                   {"term_code_modes", term_code_modes},
                                   {"input_symbols", input_symbols},
                                   {NULL, NULL}};
