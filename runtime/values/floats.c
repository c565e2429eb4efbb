/* Floats as terms, and their arithmetic. An operation whose result is no number doesn't apply. */
#include "values/floats.h"

#include <float.h>
#include <math.h>

#include "values/numbers.h"

#define SIGN 0x80000000UL
#define ALL_ONES 0xFFFFFFFFUL

enum form { FINITE, LOWEST, HIGHEST, FORM_COUNT };
#define FORM(m, forms, form) RTRS_LIST_AT(m, forms, RTRS_SMALL(form))

typedef union halves {
  double value;
  unsigned half[2];
} halves;

typedef char doubles_have_two_halves[sizeof(halves) == 8 && sizeof(unsigned) == 4 ? 1 : -1];

/* Which half has the sign and the exponent. */
static int upper_half(void) {
  halves one;
  one.value = 1.0;
  return one.half[1] != 0;
}

int rtrs_is_infinite(double value) { return value > DBL_MAX || value < -DBL_MAX; }

rtrs_float_key rtrs_key_of_float(double value) {
  halves bits;
  rtrs_float_key key;
  bits.value = value;
  key.upper = bits.half[upper_half()];
  key.lower = bits.half[!upper_half()];
  if (key.upper > SIGN || (key.upper == SIGN && key.lower)) {
    key.upper ^= ALL_ONES;
    key.lower ^= ALL_ONES;
  } else {
    key.upper |= SIGN;
  }
  return key;
}

double rtrs_float_of_key(rtrs_float_key key) {
  halves bits;
  bits.half[upper_half()] = (unsigned)(key.upper & SIGN ? key.upper ^ SIGN : ~key.upper);
  bits.half[!upper_half()] = (unsigned)(key.upper & SIGN ? key.lower : ~key.lower);
  return bits.value;
}

/* With 32-bit words, half a key may be a big integer. */
static int open_half(rtrs_word field, unsigned long *half) {
  rtrs_number number;
  if (RTRS_LIKELY(RTRS_IS_SMALL(field))) {
    *half = (unsigned long)RTRS_SMALL_VALUE(field);
    return 1;
  }
  if (!rtrs_open_number(&number, field)) return 0;
  *half = number.limbs[0];
  return 1;
}

static rtrs_word half_as_integer(rtrs_engine *e, unsigned long half) {
  rtrs_number number;
  if (RTRS_WORD_BITS >= 64) return RTRS_SMALL(half);
  rtrs_start_number(e, &number, 1, 0);
  number.limbs[0] = half;
  return rtrs_finish_number(e, &number);
}

int rtrs_float_from_fields(rtrs_word upper, rtrs_word lower, double *value) {
  rtrs_float_key key;
  if (!open_half(upper, &key.upper) || !open_half(lower, &key.lower)) return 0;
  *value = rtrs_float_of_key(key);
  return fabs(*value) <= DBL_MAX;
}

void rtrs_float_to_fields(rtrs_engine *e, double value, rtrs_word *fields) {
  const rtrs_float_key key = rtrs_key_of_float(value);
  fields[0] = half_as_integer(e, key.upper);
  fields[1] = half_as_integer(e, key.lower);
}

/* The header of finite floats. An .arm file may pass anything for the forms, which gives 0. */
static rtrs_word finite_header(rtrs_machine *m, rtrs_word forms) {
  rtrs_word model;
  if (!RTRS_IS_LIST(forms) || RTRS_LIST_LENGTH(forms) != RTRS_SMALL(FORM_COUNT)) return 0;
  model = FORM(m, forms, FINITE);
  if (!RTRS_IS_NODE(model) || RTRS_NODE_SYMBOL(model) < RTRS_FIRST_SYMBOL) return 0;
  return RTRS_ARITY(RTRS_NODE(model)[0]) == 2 ? RTRS_NODE(model)[0] : 0;
}

static int open_with(rtrs_machine *m, rtrs_word term, rtrs_word forms, rtrs_word header,
                     double *value) {
  if (RTRS_HAS_HEADER(term, header)) {
    return rtrs_float_from_fields(RTRS_NODE(term)[1], RTRS_NODE(term)[2], value);
  }
  if (!header) return 0;
  *value = term == FORM(m, forms, LOWEST) ? -HUGE_VAL : HUGE_VAL;
  return *value < 0 || term == FORM(m, forms, HIGHEST);
}

static rtrs_word make_with(rtrs_machine *m, double result, rtrs_word forms, rtrs_word header) {
  const volatile double rounded = result; /* x87 registers are wider than a double */
  const double value = rounded;
  rtrs_word fields[2], *node;
  if (RTRS_UNLIKELY(!(fabs(value) <= DBL_MAX))) {
    return rtrs_is_infinite(value) ? FORM(m, forms, value < 0 ? LOWEST : HIGHEST) : 0;
  }
  rtrs_float_to_fields(RTRS_ENGINE(m), value, fields);
  if (RTRS_WORD_BITS < 64)
    return rtrs_build(m, RTRS_STORED_SYMBOL(m->program, header >> 8), fields);
  node = RTRS_ALLOCATE(m, 3);
  node[0] = header;
  node[1] = fields[0];
  node[2] = fields[1];
  return (rtrs_word)node;
}

int rtrs_open_float(rtrs_machine *m, rtrs_word term, rtrs_word forms, double *value) {
  return open_with(m, term, forms, finite_header(m, forms), value);
}

rtrs_word rtrs_make_float(rtrs_machine *m, double value, rtrs_word forms) {
  const rtrs_word header = finite_header(m, forms);
  return header ? make_with(m, value, forms, header) : 0;
}

/* A negative base needs a whole exponent, unless the power vanishes. */
static int has_power(double base, double exponent) {
  if (base == 0) return exponent >= 0;
  if (base > 0 || (!rtrs_is_infinite(exponent) && floor(exponent) == exponent)) return 1;
  return pow(base, exponent) == 0;
}

#define UNARY(name, result)                                                              \
  rtrs_word rtrs_primitive_float_##name(rtrs_machine *m, rtrs_word a, rtrs_word forms) { \
    const rtrs_word header = finite_header(m, forms);                                    \
    double x;                                                                            \
    return open_with(m, a, forms, header, &x) ? make_with(m, result, forms, header) : 0; \
  }

#define BINARY(name, applies, result)                                                         \
  rtrs_word rtrs_primitive_float_##name(rtrs_machine *m, rtrs_word a, rtrs_word b,            \
                                        rtrs_word forms) {                                    \
    const rtrs_word header = finite_header(m, forms);                                         \
    double x, y;                                                                              \
    if (!open_with(m, a, forms, header, &x) || !open_with(m, b, forms, header, &y)) return 0; \
    return (applies) ? make_with(m, result, forms, header) : 0;                               \
  }

#define COMPARISON(name, holds)                                                               \
  rtrs_word rtrs_primitive_float_##name(rtrs_machine *m, rtrs_word a, rtrs_word b,            \
                                        rtrs_word forms, rtrs_word yes, rtrs_word no) {       \
    const rtrs_word header = finite_header(m, forms);                                         \
    double x, y;                                                                              \
    if (!open_with(m, a, forms, header, &x) || !open_with(m, b, forms, header, &y)) return 0; \
    return (holds) ? yes : no;                                                                \
  }

BINARY(add, 1, x + y)
BINARY(sub, 1, x - y)
BINARY(mul, 1, (x * y))
BINARY(div, y != 0, x / y)
BINARY(rem, y != 0, fmod(x, y))
BINARY(pow, has_power(x, y), pow(x, y))
BINARY(min, 1, x < y ? x : y)
BINARY(max, 1, x < y ? y : x)
BINARY(atan2, 1, atan2(x, y))
UNARY(neg, -x)
UNARY(abs, fabs(x))
UNARY(floor, floor(x))
UNARY(ceiling, ceil(x))
UNARY(sqrt, sqrt(x))
UNARY(exp, exp(x))
UNARY(log, log(x))
UNARY(sin, sin(x))
UNARY(cos, cos(x))
UNARY(tan, tan(x))
UNARY(asin, asin(x))
UNARY(acos, acos(x))
UNARY(atan, atan(x))
COMPARISON(lt, x < y)
COMPARISON(le, x <= y)
COMPARISON(gt, x > y)
COMPARISON(ge, x >= y)
