/* The normal form of boolean terms: an exclusive or of distinct conjunctions, each of distinct
   atoms. That is a polynomial whose sum is `xor` and whose product is `and`, with `true` as the
   empty monomial. Operands that lack the sort Bool stay as they are, beside the others' normal
   form. */
#include "sorts/chains.h"
#include "sorts/stuck_operations.h"

typedef struct ring {
  rtrs_engine *e;
  rtrs_machine *m;
  unsigned product, sum;
  rtrs_word one, zero, test, empty;
} ring;

static rtrs_word parts_of(const ring *r, unsigned symbol, rtrs_word unit, rtrs_word term) {
  return term == unit ? r->empty : rtrs_operands_under(r->e, symbol, term);
}

static rtrs_word term_of(const ring *r, unsigned symbol, rtrs_word unit, rtrs_word set) {
  return MULTISET_SIZE(set) == 0 ? unit : rtrs_chain_of(r->e, symbol, set);
}

/* The sum of two polynomials, or the product of two monomials. */
static rtrs_word merge(const ring *r, unsigned symbol, rtrs_word a, rtrs_word b) {
  const int is_sum = symbol == r->sum;
  const rtrs_word unit = is_sum ? r->zero : r->one;
  const rtrs_word left = parts_of(r, symbol, unit, a), right = parts_of(r, symbol, unit, b);
  rtrs_word set;
  if (a == unit || b == unit) return a == unit ? b : a;
  set = rtrs_combine(r->m, left, right, is_sum ? RTRS_CANCELLATION : RTRS_UNION, NULL, 0);
  if (MULTISET_SIZE(set) < MULTISET_SIZE(left) + MULTISET_SIZE(right)) {
    return term_of(r, symbol, unit, set);
  }
  return rtrs_chain_like(r->e, symbol, set, a, b);
}

/* Of each run of equal elements in a sorted list, keeps one if their number is odd. */
static rtrs_word cancel_pairs(const ring *r, rtrs_word sorted) {
  rtrs_word *first, *end;
  const rtrs_word kept = rtrs_list_to_fill(r->e, LIST_LENGTH(sorted), &first);
  size_t i;
  for (end = first, i = 0; i < LIST_LENGTH(sorted); ++i) {
    const rtrs_word monomial = element_of(r->m, sorted, i);
    if (end > first && RTRS_EQUAL(r->m, end[-1], monomial)) {
      --end;
    } else {
      *end++ = monomial;
    }
  }
  return rtrs_finish_filling(r->m, kept, end);
}

static rtrs_word multiply(const ring *r, rtrs_word a, rtrs_word b) {
  const rtrs_word left = parts_of(r, r->sum, r->zero, a), right = parts_of(r, r->sum, r->zero, b);
  const size_t rows = MULTISET_SIZE(left), columns = MULTISET_SIZE(right);
  rtrs_word products, *next;
  size_t i, j;
  if (rows == 0 || columns == 0) return r->zero;
  if (rows == 1 && columns == 1) return merge(r, r->product, a, b);
  if (rows > rtrs_memory_cap(r->e) / sizeof(rtrs_word) / columns) rtrs_raise_out_of_memory(r->e);
  products = rtrs_list_to_fill(r->e, rows * columns, &next);
  for (i = 0; i < rows * columns; ++i) next[i] = r->zero; /* a fault may leave it unfinished */
  for (i = 0; i < rows; ++i) {
    for (j = 0; j < columns; ++j) {
      RTRS_POLL(r->m);
      *next++ = merge(r, r->product, element_of(r->m, left, i), element_of(r->m, right, j));
    }
  }
  return term_of(r, r->sum, r->zero, cancel_pairs(r, rtrs_sort_list(r->m, products, BY_TERM)));
}

static rtrs_word apply(const ring *r, rtrs_word operation, rtrs_word a, rtrs_word b) {
  if (operation == RTRS_SMALL(RTRS_STUCK_conjunction)) return multiply(r, a, b);
  if (operation == RTRS_SMALL(RTRS_STUCK_exclusion)) return merge(r, r->sum, a, b);
  return merge(r, r->sum, merge(r, r->sum, a, b), multiply(r, a, b));
}

static int is_boolean(const ring *r, rtrs_word term) {
  return rtrs_primitive_has_sort(r->m, term, r->test) != 0;
}

rtrs_word rtrs_combine_truths(rtrs_engine *e, rtrs_word a, rtrs_word b,
                              const rtrs_word *description) {
  const rtrs_word operation = description[RTRS_STUCK_FIELD_OPERATION];
  const unsigned symbol = RTRS_STUCK_SYMBOL(description[RTRS_STUCK_FIELD_SYMBOL]);
  rtrs_word all, others, normal = 0;
  size_t i;
  ring r;
  r.e = e;
  r.m = &e->machine;
  r.product = RTRS_STUCK_SYMBOL(description[RTRS_STUCK_FIELD_CONJUNCTION]);
  r.sum = RTRS_STUCK_SYMBOL(description[RTRS_STUCK_FIELD_EXCLUSION]);
  r.one = description[RTRS_STUCK_FIELD_TRUE];
  r.zero = description[RTRS_STUCK_FIELD_FALSE];
  r.test = description[RTRS_STUCK_FIELD_TEST];
  r.empty = rtrs_list_from_words(e, 0, &a);
  if (is_boolean(&r, a) && is_boolean(&r, b)) return apply(&r, operation, a, b);

  others = all = rtrs_combine(r.m, rtrs_operands_under(e, symbol, a),
                              rtrs_operands_under(e, symbol, b), RTRS_SUM, NULL, 0);
  for (i = 0; i < MULTISET_SIZE(all); ++i) {
    const rtrs_word operand = element_of(r.m, all, i);
    if (!is_boolean(&r, operand)) continue;
    normal = normal ? apply(&r, operation, normal, operand) : operand;
    others = rtrs_combine(r.m, others, operand, RTRS_DIFFERENCE, NULL, 0);
  }
  if (!normal) return rtrs_chain_like(e, symbol, all, a, b);
  all = rtrs_combine(r.m, others, rtrs_operands_under(e, symbol, normal), RTRS_SUM, NULL, 0);
  return rtrs_chain_of(e, symbol, all);
}
