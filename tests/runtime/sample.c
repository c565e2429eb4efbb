#include "sample.h"

enum {
  AT_DOWN = RTRS_FIRST_RETURN,
  AFTER_DOWN,
  AT_FILL,
  IN_FILL,
  AT_SPIN,
  AT_FIB,
  AFTER_FIRST_FIB,
  AFTER_SECOND_FIB,
  AT_HOARD,
  AT_DIVE,
  AFTER_DIVE,
  RETURN_END
};

enum { COUNT_KIND = 1, SWITCH_KIND, TUPLE_KIND, DIGITS_KIND };

#define NIL_WORD RTRS_IMMEDIATE(RTRS_CONSTANT_KIND, NIL)
#define LESS(number, by) ((number)-4 * (by))

static void push(rtrs_machine *m, rtrs_word word, unsigned return_address) {
  *m->sp++ = word;
  *m->sp++ = RTRS_RETURN_ADDRESS(return_address);
}

static rtrs_word make(rtrs_machine *m, unsigned symbol, size_t arity, rtrs_word a, rtrs_word b) {
  rtrs_word *node = m->hp;
  m->hp += arity + 1;
  node[0] = RTRS_HEADER(symbol, arity);
  node[arity] = b;
  node[1] = a;
  return (rtrs_word)node;
}

/* The frame holds the first cell, the last one, and the number. */
static void fill(rtrs_machine *m, rtrs_word number) {
  rtrs_word *hole = &RTRS_NODE(m->sp[-1])[2];
  if (number == RTRS_SMALL(0)) {
    m->result = m->sp[-2];
    m->sp -= 2;
    return;
  }
  *hole = m->sp[-1] = make(m, CONS, 2, make(m, BOX, 1, number, 0), NIL_WORD);
  if (!RTRS_IS_YOUNG(m, hole)) rtrs_remember(m, hole);
  push(m, LESS(number, 1), IN_FILL);
}

static void fib(rtrs_machine *m, rtrs_word number) {
  m->result = number;
  if (RTRS_SMALL_VALUE(number) < 2) return;
  m->result = m->memo_credit[0] > 0 ? rtrs_auto_memo(m, 0, 0, number, 0, 0, 0) : 0;
  if (!m->result) {
    push(m, number, AFTER_FIRST_FIB);
    push(m, LESS(number, 1), AT_FIB);
  }
}

static void resume(rtrs_machine *m, rtrs_word return_address, rtrs_word word) {
  switch (return_address) {
    case AT_DOWN:
      m->result = NIL_WORD;
      if (word != RTRS_SMALL(0)) {
        push(m, make(m, BOX, 1, word, 0), AFTER_DOWN);
        push(m, LESS(word, 1), AT_DOWN);
      }
      break;
    case AFTER_DOWN:
      m->result = make(m, CONS, 2, word, m->result);
      break;
    case AT_FILL:
      m->sp[0] = m->sp[1] = make(m, CONS, 2, make(m, BOX, 1, word, 0), NIL_WORD);
      m->sp += 2;
      push(m, LESS(word, 1), IN_FILL);
      break;
    case IN_FILL:
      fill(m, word);
      break;
    case AT_SPIN:
      m->result = make(m, BOX, 1, word, 0);
      if (word != RTRS_SMALL(0)) push(m, LESS(word, 1), AT_SPIN);
      break;
    case AT_FIB:
      fib(m, word);
      break;
    case AFTER_FIRST_FIB:
      push(m, m->result, AFTER_SECOND_FIB);
      push(m, LESS(word, 2), AT_FIB);
      break;
    case AFTER_SECOND_FIB:
      m->result = RTRS_SMALL((RTRS_SMALL_VALUE(word) + RTRS_SMALL_VALUE(m->result)) % 1000000);
      break;
    case AT_HOARD:
      push(m, make(m, CONS, 2, NIL_WORD, word), AT_HOARD);
      break;
    default:
      push(m, word, AFTER_DIVE);
      push(m, word, AT_DIVE);
  }
}

static void part(rtrs_machine *m) {
  while (RTRS_PAYLOAD(m->sp[-1]) >= RTRS_FIRST_RETURN) {
    if (m->hp > m->heap_limit || m->sp > m->stack_limit) {
      rtrs_safe_point(m);
    } else {
      m->sp -= 2;
      resume(m, RTRS_PAYLOAD(m->sp[1]), m->sp[0]);
    }
  }
}

static const rtrs_symbol_info symbols[] = {{"nil", 0, 0, 0, 0, NIL},
                                           {"cons", 2},
                                           {"box", 1},
                                           {"wide", WIDE_ARITY, RTRS_SYMBOL_HIDDEN},
                                           {"zero", 0, 0, 0, COUNT_KIND, 0},
                                           {"next", 1, 0, 0, COUNT_KIND},
                                           {"off", 0, 0, 0, SWITCH_KIND, 0},
                                           {"on", 0, 0, 0, SWITCH_KIND, 1},
                                           {"both", 2, 0, 0, TUPLE_KIND},
                                           {"end", 0, 0, 0, DIGITS_KIND, 1},
                                           {"digit", 2, 0, 0, DIGITS_KIND},
                                           {"down", 1, 0, AT_DOWN},
                                           {"fill", 1, 0, AT_FILL},
                                           {"spin", 1, 0, AT_SPIN},
                                           {"fib", 1, 0, AT_FIB},
                                           {"hoard", 1, 0, AT_HOARD},
                                           {"dive", 1, 0, AT_DIVE}};

static const rtrs_layout layouts[] = {{RTRS_COUNT, NEXT, ZERO},
                                      {RTRS_ENUMERATION, 0, 0, 0, 2, 1},
                                      {RTRS_TUPLE, BOTH, 0, 2, 2, 2},
                                      {RTRS_DIGITS, DIGIT, END, SWITCH_KIND, 0, 1}};
static const unsigned layout_data[] = {OFF, ON, SWITCH_KIND, 1, SWITCH_KIND, 1};

static const rtrs_return_info returns[] = {{0, DOWN},  {0, DOWN}, {0, FILL}, {0, FILL},
                                           {0, SPIN},  {0, FIB},  {0, FIB},  {0, FIB},
                                           {0, HOARD}, {0, DIVE}, {0, DIVE}};
static rtrs_part *const parts[] = {part};

static const unsigned constant_code[] = {RTRS_OP(RTRS_OP_BUILD, NIL), RTRS_OP(RTRS_OP_BUILD, BOX),
                                         RTRS_OP(RTRS_OP_END, 0)};

const rtrs_program sample_program = {.version = RTRS_PROGRAM_VERSION,
                                     .symbols = symbols,
                                     .symbol_count = SYMBOL_END - RTRS_FIRST_SYMBOL,
                                     .layouts = layouts,
                                     .layout_count = 4,
                                     .layout_data = layout_data,
                                     .constant_code = constant_code,
                                     .built_constant_count = 1,
                                     .constant_count = 2,
                                     .returns = returns,
                                     .return_count = RETURN_END - RTRS_FIRST_RETURN,
                                     .parts = parts,
                                     .memo_account_count = 1,
                                     .nursery_slack = 5,
                                     .stack_slack = 4 + RTRS_MEMO_FRAME};
