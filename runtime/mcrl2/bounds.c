#include "mcrl2/bounds.h"

#include <string.h>

#include "mcrl2/unknowns.h"
#include "values/values.h"

/* What lies deeper, or after this many parts, has only the bounds of its sort. */
#define DEEPEST 100
#define MOST_PARTS 1000
#define GREATEST_EXPONENT 256

#define ZERO RTRS_SMALL(0)
#define ONE RTRS_SMALL(1)
#define MINUS_ONE RTRS_SMALL(-1)

/* ---- Integers with infinities ---- */

int rtrs_is_below(rtrs_word a, rtrs_word b) {
  if (RTRS_BOTH_SMALL(a, b)) return (ptrdiff_t)a < (ptrdiff_t)b;
  if (IS_FINITE_BOUND(a) && IS_FINITE_BOUND(b)) return rtrs_compare_integers(a, b) < 0;
  return a != b && (a == MINUS_INFINITY || b == PLUS_INFINITY);
}

static rtrs_word least(rtrs_word a, rtrs_word b) { return rtrs_is_below(a, b) ? a : b; }
static rtrs_word greatest(rtrs_word a, rtrs_word b) { return rtrs_is_below(a, b) ? b : a; }

rtrs_word rtrs_bound_sum(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return !IS_FINITE_BOUND(a) ? a : !IS_FINITE_BOUND(b) ? b : rtrs_primitive_int_add(m, a, b);
}

rtrs_word rtrs_bound_negation(rtrs_machine *m, rtrs_word a) {
  if (IS_FINITE_BOUND(a)) return rtrs_primitive_int_neg(m, a);
  return a == PLUS_INFINITY ? MINUS_INFINITY : PLUS_INFINITY;
}

rtrs_word rtrs_bound_quotient(rtrs_machine *m, rtrs_word a, rtrs_word divisor) {
  return IS_FINITE_BOUND(a) ? rtrs_primitive_int_div(m, a, divisor) : a;
}

static rtrs_word times(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  if (a == ZERO || b == ZERO) return ZERO;
  if (IS_FINITE_BOUND(a) && IS_FINITE_BOUND(b)) return rtrs_primitive_int_mul(m, a, b);
  return rtrs_is_below(a, ZERO) == rtrs_is_below(b, ZERO) ? PLUS_INFINITY : MINUS_INFINITY;
}

/* ---- Intervals ---- */

static rtrs_bounds between(rtrs_word low, rtrs_word high) {
  rtrs_bounds made;
  made.low = low;
  made.high = high;
  return made;
}

rtrs_bounds rtrs_bounds_of_type(rtrs_type type) {
  return between(type == TYPE_POS ? ONE : type == TYPE_NAT ? ZERO : MINUS_INFINITY, PLUS_INFINITY);
}

static rtrs_bounds sum(rtrs_machine *m, rtrs_bounds a, rtrs_bounds b) {
  return between(rtrs_bound_sum(m, a.low, b.low), rtrs_bound_sum(m, a.high, b.high));
}

static rtrs_bounds negation(rtrs_machine *m, rtrs_bounds a) {
  return between(rtrs_bound_negation(m, a.high), rtrs_bound_negation(m, a.low));
}

static rtrs_bounds hull(rtrs_bounds a, rtrs_bounds b) {
  return between(least(a.low, b.low), greatest(a.high, b.high));
}

static rtrs_bounds scaled(rtrs_machine *m, rtrs_bounds a, rtrs_word factor) {
  const rtrs_word one_end = times(m, a.low, factor), other_end = times(m, a.high, factor);
  return between(least(one_end, other_end), greatest(one_end, other_end));
}

/* Rounded down, for a divisor from 1 on. */
static rtrs_bounds quotient(rtrs_machine *m, rtrs_bounds a, rtrs_bounds divisor) {
  const rtrs_bounds by_least = between(rtrs_bound_quotient(m, a.low, divisor.low),
                                       rtrs_bound_quotient(m, a.high, divisor.low));
  if (!IS_FINITE_BOUND(divisor.high)) return hull(by_least, between(ZERO, ZERO));
  return hull(by_least, between(rtrs_bound_quotient(m, a.low, divisor.high),
                                rtrs_bound_quotient(m, a.high, divisor.high)));
}

static rtrs_bounds power(rtrs_machine *m, rtrs_bounds base, rtrs_bounds exponent) {
  const rtrs_word cap = RTRS_SMALL(GREATEST_EXPONENT);
  rtrs_bounds made = rtrs_bounds_of_type(TYPE_ANY);
  if (rtrs_is_below(base.low, ZERO) || rtrs_is_below(exponent.low, ZERO)) return made;
  made.low = least(base.low, ONE);
  if (base.low != ZERO) {
    made.low = rtrs_primitive_int_pow(m, base.low,
                                      least(exponent.low, RTRS_IS_SMALL(base.low) ? cap : ONE));
  }
  if (RTRS_IS_SMALL(base.high) && rtrs_is_below(exponent.high, cap)) {
    made.high = greatest(ONE, rtrs_primitive_int_pow(m, base.high, exponent.high));
  }
  return made;
}

/* ---- Terms ---- */

typedef struct estimate {
  const rtrs_mcrl2 *l;
  unsigned depth, parts;
} estimate;

static rtrs_bounds bounds_of(estimate *x, rtrs_word term);

static rtrs_bounds of_argument(estimate *x, rtrs_word term, size_t index) {
  rtrs_bounds found;
  ++x->depth;
  found = bounds_of(x, rtrs_view_argument(x->l->e, term, index));
  --x->depth;
  return found;
}

/* Where the library gives a symbol several declarations, none holds for all its terms. */
static rtrs_bounds by_declaration(const rtrs_mcrl2 *l, unsigned symbol) {
  const rtrs_program *program = l->e->machine.program;
  const rtrs_symbol_info *info = rtrs_symbol_info_of(l->e, symbol);
  unsigned i;
  for (i = 0; info->flags & RTRS_SYMBOL_VARIABLE && i < program->variable_count; ++i) {
    if (info->arity == 0 && strcmp(program->variables[i].name, info->name) == 0) {
      return rtrs_bounds_of_type(program->variables[i].sort);
    }
  }
  return rtrs_bounds_of_type(info->profile_count == 1 ? rtrs_declared_type(l, symbol, 0)
                                                      : TYPE_ANY);
}

static rtrs_bounds of_unary(rtrs_machine *m, enum rtrs_role role, rtrs_bounds a,
                            rtrs_bounds declared) {
  switch (role) {
    case RTRS_ROLE_NEGATION:
      return negation(m, a);
    case RTRS_ROLE_SUCCESSOR:
      return sum(m, a, between(ONE, ONE));
    case RTRS_ROLE_PREDECESSOR:
      return sum(m, a, between(MINUS_ONE, MINUS_ONE));
    case RTRS_ROLE_ABSOLUTE:
      return between(greatest(ZERO, greatest(a.low, rtrs_bound_negation(m, a.high))),
                     greatest(a.high, rtrs_bound_negation(m, a.low)));
    case RTRS_ROLE_ROOT:
      if (rtrs_is_below(a.low, ZERO)) return declared;
      return between(rtrs_primitive_int_sqrt(m, a.low),
                     IS_FINITE_BOUND(a.high) ? rtrs_primitive_int_sqrt(m, a.high) : a.high);
    default: /* a conversion, which may be out of its range */
      if (rtrs_is_below(a.high, declared.low)) return declared;
      return between(greatest(a.low, declared.low), a.high);
  }
}

static rtrs_bounds of_binary(rtrs_machine *m, enum rtrs_role role, int is_exact, rtrs_bounds a,
                             rtrs_bounds b) {
  const int divides = !rtrs_is_below(b.low, ONE);
  switch (role) {
    case RTRS_ROLE_SUM:
      return sum(m, a, b);
    case RTRS_ROLE_DIFFERENCE:
      return sum(m, a, negation(m, b));
    case RTRS_ROLE_PRODUCT:
      return hull(scaled(m, a, b.low), scaled(m, a, b.high));
    case RTRS_ROLE_MINIMUM:
      return between(least(a.low, b.low), least(a.high, b.high));
    case RTRS_ROLE_MAXIMUM:
      return between(greatest(a.low, b.low), greatest(a.high, b.high));
    case RTRS_ROLE_POWER:
      return power(m, a, b);
    case RTRS_ROLE_MODULO:
      if (!divides) return rtrs_bounds_of_type(TYPE_NAT);
      return between(ZERO, least(rtrs_bound_sum(m, b.high, MINUS_ONE),
                                 rtrs_is_below(a.low, ZERO) ? PLUS_INFINITY : a.high));
    default: /* a quotient or a ratio */
      if (!divides) return rtrs_bounds_of_type(TYPE_ANY);
      return sum(m, quotient(m, a, b), between(ZERO, is_exact ? ONE : ZERO));
  }
}

static rtrs_bounds bounds_of(estimate *x, rtrs_word term) {
  const rtrs_mcrl2 *l = x->l;
  const unsigned symbol = rtrs_view_symbol(l->e, term);
  const enum rtrs_role role = ROLE_OF_SYMBOL(l, symbol);
  const rtrs_symbol_info *info;
  rtrs_unknown unknown;
  rtrs_bounds first;
  if (RTRS_IS_INTEGER(term)) return between(term, term);
  if (symbol < RTRS_FIRST_SYMBOL) return rtrs_bounds_of_type(TYPE_ANY);
  if (rtrs_open_unknown(l, term, &unknown) && unknown.type <= TYPE_INT) return unknown.range;
  if (x->depth == DEEPEST || ++x->parts > MOST_PARTS ||
      ((role < RTRS_ROLE_SUM || role > RTRS_ROLE_CHOICE) && role != RTRS_ROLE_RATIO)) {
    return by_declaration(l, symbol);
  }
  info = rtrs_symbol_info_of(l->e, symbol);
  first = of_argument(x, term, role == RTRS_ROLE_CHOICE);
  if (role == RTRS_ROLE_CHOICE) return hull(first, of_argument(x, term, 2));
  if (info->arity == 1) return of_unary(&l->e->machine, role, first, by_declaration(l, symbol));
  return of_binary(&l->e->machine, role, info->name[0] == '/', first, of_argument(x, term, 1));
}

rtrs_bounds rtrs_bounds_of(const rtrs_mcrl2 *l, rtrs_word term) {
  estimate x;
  x.l = l;
  x.depth = x.parts = 0;
  return bounds_of(&x, term);
}

rtrs_word rtrs_primitive_bounds_less(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                     rtrs_word no) {
  const rtrs_mcrl2 *l = RTRS_MCRL2(RTRS_ENGINE(m));
  const rtrs_bounds left = rtrs_bounds_of(l, a), right = rtrs_bounds_of(l, b);
  if (rtrs_is_below(left.high, right.low)) return yes;
  return rtrs_is_below(left.low, right.high) ? 0 : no;
}

rtrs_word rtrs_primitive_bounds_equal(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                      rtrs_word no) {
  const rtrs_mcrl2 *l = RTRS_MCRL2(RTRS_ENGINE(m));
  const rtrs_bounds left = rtrs_bounds_of(l, a), right = rtrs_bounds_of(l, b);
  if (rtrs_is_below(left.high, right.low) || rtrs_is_below(right.high, left.low)) return no;
  return rtrs_is_below(left.low, right.high) || rtrs_is_below(right.low, left.high) ? 0 : yes;
}
