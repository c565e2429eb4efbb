/* The arithmetic primitives, on integers of any size. "rtrs/shortcuts.h" has their fast paths. */
#include "values/numbers.h"

#define OPEN_BOTH(x, a, y, b) (rtrs_open_number(&(x), a) && rtrs_open_number(&(y), b))

static void put_larger_first(const rtrs_number **a, const rtrs_number **b) {
  if (rtrs_compare_magnitudes(*a, *b) < 0) {
    const rtrs_number *smaller = *a;
    *a = *b;
    *b = smaller;
  }
}

static rtrs_word add(rtrs_engine *e, const rtrs_number *a, const rtrs_number *b) {
  rtrs_number sum;
  put_larger_first(&a, &b);
  if (a->size == 0) return RTRS_SMALL(0);
  rtrs_start_number(e, &sum, (size_t)a->size + 1, a->negative);
  sum.limbs[a->size] = a->negative == b->negative
                           ? mpn_add(sum.limbs, a->limbs, a->size, b->limbs, b->size)
                           : mpn_sub(sum.limbs, a->limbs, a->size, b->limbs, b->size);
  return rtrs_finish_number(e, &sum);
}

rtrs_word rtrs_primitive_int_add(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  rtrs_number x, y;
  return OPEN_BOTH(x, a, y, b) ? add(RTRS_ENGINE(m), &x, &y) : 0;
}

rtrs_word rtrs_primitive_int_sub(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  rtrs_number x, y;
  if (!OPEN_BOTH(x, a, y, b)) return 0;
  y.negative = !y.negative;
  return add(RTRS_ENGINE(m), &x, &y);
}

rtrs_word rtrs_primitive_int_neg(rtrs_machine *m, rtrs_word a) {
  return rtrs_primitive_int_sub(m, RTRS_SMALL(0), a);
}

/* The inline path takes two short factors. Hashes and random numbers have a long and a short one.
   The bound is half the range, which is far more than rounding can cost. */
static int product_is_small(ptrdiff_t a, ptrdiff_t b) {
  const double bound = (double)((rtrs_word)1 << (RTRS_WORD_BITS - 4));
  const double product = (double)a * (double)b;
  return -bound < product && product < bound;
}

rtrs_word rtrs_primitive_int_mul(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  rtrs_engine *e = RTRS_ENGINE(m);
  rtrs_number x, y, product;
  const rtrs_number *longer = &x, *shorter = &y;
  if (RTRS_BOTH_SMALL(a, b) && product_is_small(RTRS_SMALL_VALUE(a), RTRS_SMALL_VALUE(b))) {
    return RTRS_SMALL(RTRS_SMALL_VALUE(a) * RTRS_SMALL_VALUE(b));
  }
  if (!OPEN_BOTH(x, a, y, b)) return 0;
  if (x.size == 0 || y.size == 0) return RTRS_SMALL(0);
  put_larger_first(&longer, &shorter);
  rtrs_start_number(e, &product, (size_t)(x.size + y.size), x.negative != y.negative);
  if (shorter->size == 1) {
    product.limbs[longer->size] =
        mpn_mul_1(product.limbs, longer->limbs, longer->size, shorter->limbs[0]);
  } else {
    rtrs_check_working_space(e, (size_t)product.size);
    if (a == b) {
      mpn_sqr(product.limbs, x.limbs, x.size);
    } else {
      mpn_mul(product.limbs, longer->limbs, longer->size, shorter->limbs, shorter->size);
    }
  }
  return rtrs_finish_number(e, &product);
}

enum rounding { TOWARD_ZERO, DOWN };
enum wanted { QUOTIENT, REMAINDER };

static rtrs_word divide(rtrs_machine *m, rtrs_word a, rtrs_word b, enum rounding rounding,
                        enum wanted wanted) {
  rtrs_engine *e = RTRS_ENGINE(m);
  rtrs_number x, y, quotient, remainder;
  rtrs_word result = wanted == QUOTIENT ? RTRS_SMALL(0) : a;
  int is_exact;
  if (!OPEN_BOTH(x, a, y, b) || y.size == 0) return 0;
  is_exact = x.size == 0;
  if (x.size >= y.size) {
    rtrs_start_number(e, &quotient, (size_t)(x.size - y.size + 1), x.negative != y.negative);
    rtrs_start_number(e, &remainder, (size_t)y.size, x.negative);
    if (y.size > 1) rtrs_check_working_space(e, (size_t)(x.size + y.size));
    mpn_tdiv_qr(quotient.limbs, remainder.limbs, 0, x.limbs, x.size, y.limbs, y.size);
    is_exact = mpn_zero_p(remainder.limbs, y.size);
    result = rtrs_finish_number(e, wanted == QUOTIENT ? &quotient : &remainder);
  }
  if (rounding == TOWARD_ZERO || is_exact || x.negative == y.negative) return result;
  return rtrs_primitive_int_add(m, result, wanted == QUOTIENT ? RTRS_SMALL(-1) : b);
}

rtrs_word rtrs_primitive_int_div(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return divide(m, a, b, DOWN, QUOTIENT);
}

rtrs_word rtrs_primitive_int_mod(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return divide(m, a, b, DOWN, REMAINDER);
}

rtrs_word rtrs_primitive_int_quo(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return divide(m, a, b, TOWARD_ZERO, QUOTIENT);
}

rtrs_word rtrs_primitive_int_rem(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return divide(m, a, b, TOWARD_ZERO, REMAINDER);
}

rtrs_word rtrs_primitive_int_pow(rtrs_machine *m, rtrs_word base, rtrs_word exponent) {
  const size_t most = (size_t)-1 / 2;
  rtrs_number x, n;
  rtrs_word power = base;
  size_t bits, bit;
  if (!OPEN_BOTH(x, base, n, exponent) || n.negative) return 0;
  if (n.size == 0) return RTRS_SMALL(1);
  if (x.size == 0) return base;
  bits = mpn_sizeinbase(x.limbs, x.size, 2) - 1;
  if (bits == 0) return n.limbs[0] & 1 ? base : RTRS_SMALL(1);
  /* Refuse at once what the last squaring would refuse only after long work. */
  bits = n.size > 1 || n.limbs[0] > most / bits ? most : bits * n.limbs[0];
  rtrs_check_working_space(RTRS_ENGINE(m), bits / GMP_NUMB_BITS);
  for (bit = mpn_sizeinbase(n.limbs, 1, 2) - 1; bit-- > 0;) {
    power = rtrs_primitive_int_mul(m, power, power);
    if (n.limbs[0] >> bit & 1) power = rtrs_primitive_int_mul(m, power, base);
  }
  return power;
}

rtrs_word rtrs_primitive_int_bounded_pow(rtrs_machine *m, rtrs_word base, rtrs_word exponent) {
  const int grows = base != RTRS_SMALL(0) && base != RTRS_SMALL(1) && base != RTRS_SMALL(-1);
  if (grows && rtrs_compare_integers(exponent, RTRS_SMALL(RTRS_LARGEST_BOUNDED_EXPONENT)) > 0) {
    return 0;
  }
  return rtrs_primitive_int_pow(m, base, exponent);
}

/* A copy of the magnitude without its factors of 2, as mpn_gcd wants it. Gives their number. */
static size_t copy_odd_part(rtrs_engine *e, const rtrs_number *a, rtrs_number *odd) {
  const size_t twos = mpn_scan1(a->limbs, 0), skipped = twos / GMP_NUMB_BITS;
  rtrs_start_number(e, odd, (size_t)a->size - skipped, 0);
  mpn_copyi(odd->limbs, a->limbs + skipped, odd->size);
  if (twos % GMP_NUMB_BITS) mpn_rshift(odd->limbs, odd->limbs, odd->size, twos % GMP_NUMB_BITS);
  odd->size -= odd->limbs[odd->size - 1] == 0;
  return twos;
}

rtrs_word rtrs_primitive_int_gcd(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  rtrs_engine *e = RTRS_ENGINE(m);
  rtrs_number x, y, odd_x, odd_y, divisor;
  const rtrs_number *larger = &odd_x, *smaller = &odd_y;
  size_t twos_x, twos_y;
  if (!OPEN_BOTH(x, a, y, b)) return 0;
  x.negative = y.negative = 0;
  if (x.size == 0 || y.size == 0) return add(e, &x, &y);
  if (x.size == 1 && y.size == 1) {
    rtrs_start_number(e, &divisor, 1, 0);
    divisor.limbs[0] = mpn_gcd_1(x.limbs, 1, y.limbs[0]);
    return rtrs_finish_number(e, &divisor);
  }
  twos_x = copy_odd_part(e, &x, &odd_x);
  twos_y = copy_odd_part(e, &y, &odd_y);
  put_larger_first(&larger, &smaller);
  rtrs_start_number(e, &divisor, (size_t)smaller->size, 0);
  rtrs_check_working_space(e, (size_t)(x.size + y.size));
  divisor.size = mpn_gcd(divisor.limbs, larger->limbs, larger->size, smaller->limbs, smaller->size);
  return rtrs_shift_left(e, &divisor, twos_x < twos_y ? twos_x : twos_y);
}

rtrs_word rtrs_primitive_int_lcm(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  const rtrs_word divisor = rtrs_primitive_int_gcd(m, a, b);
  rtrs_word product;
  if (divisor == 0 || divisor == RTRS_SMALL(0)) return divisor;
  product = rtrs_primitive_int_mul(m, rtrs_primitive_int_quo(m, a, divisor), b);
  return rtrs_compare_integers(product, RTRS_SMALL(0)) < 0 ? rtrs_primitive_int_neg(m, product)
                                                           : product;
}

rtrs_word rtrs_primitive_int_sqrt(rtrs_machine *m, rtrs_word a) {
  rtrs_number x, root;
  if (!rtrs_open_number(&x, a) || x.negative) return 0;
  if (x.size == 0) return a;
  rtrs_start_number(RTRS_ENGINE(m), &root, (size_t)(x.size + 1) / 2, 0);
  rtrs_check_working_space(RTRS_ENGINE(m), (size_t)x.size);
  mpn_sqrtrem(root.limbs, NULL, x.limbs, x.size);
  return rtrs_finish_number(RTRS_ENGINE(m), &root);
}

rtrs_word rtrs_primitive_int_lt(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                rtrs_word no) {
  (void)m;
  if (!RTRS_IS_INTEGER(a) || !RTRS_IS_INTEGER(b)) return 0;
  return rtrs_compare_integers(a, b) < 0 ? yes : no;
}

rtrs_word rtrs_primitive_int_le(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                rtrs_word no) {
  return rtrs_primitive_int_lt(m, b, a, no, yes);
}

rtrs_word rtrs_primitive_is_int(rtrs_machine *m, rtrs_word a, rtrs_word yes, rtrs_word no) {
  (void)m;
  return RTRS_IS_INTEGER(a) ? yes : no;
}
