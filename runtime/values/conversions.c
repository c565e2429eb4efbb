/* Between integers and floats, and between integers and numerals in any radix. */
#include <float.h>
#include <math.h>

#include "values/floats.h"
#include "values/numbers.h"

#define LEAST_EXPONENT (DBL_MIN_EXP - DBL_MANT_DIG) /* of the lowest bit of any double */
#define PIECE_BITS 27 /* a small integer holds that many on every machine */
#define LARGEST_RADIX 36

static long bit_count(const rtrs_number *number) {
  return number->size ? (long)mpn_sizeinbase(number->limbs, number->size, 2) : 0;
}

/* To the left, or for a negative count to the right. */
static rtrs_word shifted(rtrs_machine *m, rtrs_word integer, long bits) {
  return bits < 0 ? rtrs_primitive_int_shr(m, integer, RTRS_SMALL(-bits))
                  : rtrs_primitive_int_shl(m, integer, RTRS_SMALL(bits));
}

/* It has at most DBL_MANT_DIG bits. */
static double exact_value(rtrs_word natural) {
  rtrs_number number;
  double value = 0;
  mp_size_t i;
  (void)rtrs_open_number(&number, natural);
  for (i = number.size; i-- > 0;) value = ldexp(value, GMP_NUMB_BITS) + (double)number.limbs[i];
  return value;
}

/* The quotient times two to the power of -exponent, rounded down. */
static rtrs_word scaled_quotient(rtrs_machine *m, rtrs_word a, rtrs_word b, long exponent) {
  return rtrs_primitive_int_quo(m, shifted(m, a, -exponent), b);
}

/* It rounds toward zero, as Maude does. */
rtrs_word rtrs_primitive_float_of_ratio(rtrs_machine *m, rtrs_word numerator, rtrs_word denominator,
                                        rtrs_word forms) {
  rtrs_number a, b, quotient;
  rtrs_word mantissa;
  long exponent;
  double value = HUGE_VAL;
  if (!rtrs_open_number(&a, numerator) || !rtrs_open_number(&b, denominator) || b.size == 0 ||
      b.negative) {
    return 0;
  }
  if (a.negative) numerator = rtrs_primitive_int_neg(m, numerator);
  exponent = bit_count(&a) - bit_count(&b) - DBL_MANT_DIG;
  if (exponent < LEAST_EXPONENT) exponent = LEAST_EXPONENT;
  if (exponent <= DBL_MAX_EXP) {
    mantissa = scaled_quotient(m, numerator, denominator, exponent);
    (void)rtrs_open_number(&quotient, mantissa);
    if (bit_count(&quotient) > DBL_MANT_DIG) {
      mantissa = shifted(m, mantissa, -1);
      ++exponent;
    }
    value = ldexp(exact_value(mantissa), (int)exponent);
  }
  return rtrs_make_float(m, a.negative ? -value : value, forms);
}

rtrs_word rtrs_primitive_float_of_int(rtrs_machine *m, rtrs_word integer, rtrs_word forms) {
  const double value = (double)RTRS_SMALL_VALUE(integer);
  if (RTRS_IS_SMALL(integer) && fabs(value) < 2 / DBL_EPSILON) {
    return rtrs_make_float(m, value, forms);
  }
  return rtrs_primitive_float_of_ratio(m, integer, RTRS_SMALL(1), forms);
}

/* A finite float as a whole number times a power of two. If that is below 1, the number is odd. */
static int open_dyadic(rtrs_machine *m, rtrs_word term, rtrs_word forms, double *whole,
                       int *exponent) {
  if (!rtrs_open_float(m, term, forms, whole) || rtrs_is_infinite(*whole)) return 0;
  *whole = ldexp(frexp(*whole, exponent), DBL_MANT_DIG);
  for (*exponent -= DBL_MANT_DIG; *exponent < 0 && fmod(*whole, 2) == 0; ++*exponent) *whole /= 2;
  return 1;
}

rtrs_word rtrs_primitive_float_numerator(rtrs_machine *m, rtrs_word term, rtrs_word forms) {
  double whole, upper;
  int exponent;
  rtrs_word sum;
  if (!open_dyadic(m, term, forms, &whole, &exponent)) return 0;
  upper = floor(ldexp(whole, -PIECE_BITS));
  sum = rtrs_primitive_int_add(m, shifted(m, RTRS_SMALL((long)upper), PIECE_BITS),
                               RTRS_SMALL((long)(whole - ldexp(upper, PIECE_BITS))));
  return exponent > 0 ? shifted(m, sum, exponent) : sum;
}

rtrs_word rtrs_primitive_float_denominator(rtrs_machine *m, rtrs_word term, rtrs_word forms) {
  double whole;
  int exponent;
  if (!open_dyadic(m, term, forms, &whole, &exponent)) return 0;
  return shifted(m, RTRS_SMALL(1), exponent < 0 ? -exponent : 0);
}

/* 0 if the term is none. */
static int radix_of(rtrs_word term) {
  const int fits =
      RTRS_IS_SMALL(term) && term >= RTRS_SMALL(2) && term <= RTRS_SMALL(LARGEST_RADIX);
  return fits ? (int)RTRS_SMALL_VALUE(term) : 0;
}

rtrs_word rtrs_primitive_int_to_radix(rtrs_machine *m, rtrs_word integer, rtrs_word radix) {
  const char *text;
  size_t size;
  if (!RTRS_IS_INTEGER(integer) || !radix_of(radix)) return 0;
  text = rtrs_integer_text_in(RTRS_ENGINE(m), integer, radix_of(radix), &size);
  return rtrs_string_from_bytes(RTRS_ENGINE(m), text, size);
}

/* It takes only what int_to_radix gives, but in either case. */
rtrs_word rtrs_primitive_int_of_radix(rtrs_machine *m, rtrs_word term, rtrs_word radix) {
  const int limit = radix_of(radix);
  rtrs_string string;
  size_t at;
  if (!rtrs_open_string(&string, term) || !limit || string.size == 0) return 0;
  at = string.bytes[0] == '-';
  if (at == string.size || (string.bytes[at] == '0' && string.size > 1)) return 0;
  for (; at < string.size; ++at) {
    if (rtrs_digit_value(string.bytes[at]) >= limit) return 0;
  }
  return rtrs_integer_from_text_in(RTRS_ENGINE(m), string.bytes, string.size, limit);
}
