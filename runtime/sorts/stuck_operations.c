/* Built-in associative and commutative operations on terms that are stuck. Such a term is a
   multiset with at most one integer in it. */
#include "sorts/stuck_operations.h"

#include "sorts/chains.h"
#include "values/numbers.h"

static rtrs_word least(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  (void)m;
  return rtrs_compare_integers(a, b) < 0 ? a : b;
}

static rtrs_word greatest(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return least(m, a, b) == a ? b : a;
}

static rtrs_word compute(rtrs_machine *m, size_t operation, rtrs_word a, rtrs_word b) {
  static rtrs_word (*const functions[RTRS_STUCK_OPERATION_COUNT - RTRS_STUCK_sum])(
      rtrs_machine *, rtrs_word, rtrs_word) = {rtrs_primitive_int_add,
                                               rtrs_primitive_int_mul,
                                               rtrs_primitive_int_gcd,
                                               rtrs_primitive_int_lcm,
                                               least,
                                               greatest,
                                               rtrs_primitive_int_and,
                                               rtrs_primitive_int_or,
                                               rtrs_primitive_int_xor};
  return functions[operation - RTRS_STUCK_sum](m, a, b);
}

/* 0 if it has none. */
static rtrs_word integer_in(const term_order *o, rtrs_word set) {
  rtrs_word found = 0;
  unsigned top;
  for (top = TOP_NEGATIVE; top <= TOP_POSITIVE && !found; ++top) {
    found = search(o, set, BY_TOP, top, 0).found;
  }
  return found ? rtrs_as_written(found) : 0;
}

static rtrs_word combine_numbers(rtrs_engine *e, rtrs_word a, rtrs_word b, size_t operation,
                                 unsigned symbol) {
  rtrs_machine *m = &e->machine;
  const term_order *o = TERM_ORDER(m);
  const rtrs_word left = rtrs_operands_under(e, symbol, a), x = integer_in(o, left);
  const rtrs_word right = rtrs_operands_under(e, symbol, b), y = integer_in(o, right);
  rtrs_word set = rtrs_combine(m, left, right, RTRS_SUM, NULL, 0), value;
  if (!x || !y) return rtrs_chain_like(e, symbol, set, a, b);
  value = compute(m, operation, x, y);
  set = rtrs_combine(m, rtrs_combine(m, set, x, RTRS_DIFFERENCE, NULL, 0), y, RTRS_DIFFERENCE, NULL,
                     0);
  set = rtrs_combine(m, set, value, RTRS_SUM, NULL, 0);
  /* A number that is added to a long sum mostly leaves its sort as it was. */
  if (RTRS_IS_LIST(left) != RTRS_IS_LIST(right) &&
      rtrs_top_of(o, value) == rtrs_top_of(o, RTRS_IS_LIST(left) ? x : y)) {
    return rtrs_build(m, rtrs_view_symbol(e, RTRS_IS_LIST(left) ? a : b), &set);
  }
  return rtrs_chain_of(e, symbol, set);
}

static int is_below(rtrs_word number, size_t limit) {
  return RTRS_IS_SMALL(number) && (size_t)RTRS_SMALL_VALUE(number) < limit;
}

/* An .arm file may give any description, so it doesn't apply to a wrong one. */
rtrs_word rtrs_primitive_combine_stuck(rtrs_machine *m, rtrs_word a, rtrs_word b,
                                       rtrs_word description) {
  const size_t symbols = m->program->symbol_count;
  rtrs_word fields[RTRS_STUCK_FIELD_COUNT] = {0};
  size_t i, operation;
  for (i = 0; i < RTRS_STUCK_FIELD_COUNT && i < MULTISET_SIZE(description); ++i) {
    fields[i] = element_of(m, description, i);
  }
  if (!is_below(fields[RTRS_STUCK_FIELD_OPERATION], RTRS_STUCK_OPERATION_COUNT) ||
      !is_below(fields[RTRS_STUCK_FIELD_SYMBOL], symbols) || RTRS_IS_LIST(a) || RTRS_IS_LIST(b)) {
    return 0;
  }
  operation = (size_t)RTRS_SMALL_VALUE(fields[RTRS_STUCK_FIELD_OPERATION]);
  if (!RTRS_IS_BOOLEAN_OPERATION(operation)) {
    return combine_numbers(RTRS_ENGINE(m), a, b, operation,
                           RTRS_STUCK_SYMBOL(fields[RTRS_STUCK_FIELD_SYMBOL]));
  }
  if (!is_below(fields[RTRS_STUCK_FIELD_CONJUNCTION], symbols) ||
      !is_below(fields[RTRS_STUCK_FIELD_EXCLUSION], symbols) || !fields[RTRS_STUCK_FIELD_FALSE]) {
    return 0;
  }
  return rtrs_combine_truths(RTRS_ENGINE(m), a, b, fields);
}
