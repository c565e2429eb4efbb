/* The bitwise primitives. A negative integer acts as two's complement, with ones for ever. */
#include <string.h>

#include "values/numbers.h"

enum bitwise { AND, OR, XOR };

static mp_limb_t combine(enum bitwise operation, mp_limb_t a, mp_limb_t b) {
  return operation == AND ? a & b : operation == OR ? a | b : a ^ b;
}

/* The next limb of a negation, which is its own inverse. `carry` starts as 1. */
static mp_limb_t negated_if(int negative, mp_limb_t limb, mp_limb_t *carry) {
  if (!negative) return limb;
  limb = ~limb + *carry;
  *carry &= limb == 0;
  return limb;
}

static rtrs_word bitwise(rtrs_machine *m, enum bitwise operation, rtrs_word a, rtrs_word b) {
  rtrs_number x, y, result;
  mp_limb_t x_carry = 1, y_carry = 1, result_carry = 1;
  mp_size_t i;
  if (!rtrs_open_number(&x, a) || !rtrs_open_number(&y, b)) return 0;
  rtrs_start_number(RTRS_ENGINE(m), &result, (size_t)(x.size > y.size ? x.size : y.size) + 1,
                    combine(operation, x.negative != 0, y.negative != 0) != 0);
  for (i = 0; i < result.size; ++i) {
    const mp_limb_t left = negated_if(x.negative, i < x.size ? x.limbs[i] : 0, &x_carry);
    const mp_limb_t right = negated_if(y.negative, i < y.size ? y.limbs[i] : 0, &y_carry);
    result.limbs[i] = negated_if(result.negative, combine(operation, left, right), &result_carry);
  }
  return rtrs_finish_number(RTRS_ENGINE(m), &result);
}

rtrs_word rtrs_primitive_int_and(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return bitwise(m, AND, a, b);
}

rtrs_word rtrs_primitive_int_or(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return bitwise(m, OR, a, b);
}

rtrs_word rtrs_primitive_int_xor(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  return bitwise(m, XOR, a, b);
}

rtrs_word rtrs_shift_left(rtrs_engine *e, const rtrs_number *a, size_t bits) {
  const size_t whole = bits / GMP_NUMB_BITS;
  const unsigned part = bits % GMP_NUMB_BITS;
  rtrs_number result;
  mp_limb_t *moved;
  if (a->size == 0) return RTRS_SMALL(0);
  rtrs_start_number(e, &result, (size_t)a->size + whole + 1, a->negative);
  memset(result.limbs, 0, whole * sizeof(mp_limb_t));
  moved = result.limbs + whole;
  mpn_copyi(moved, a->limbs, a->size);
  moved[a->size] = part ? mpn_lshift(moved, moved, a->size, part) : 0;
  return rtrs_finish_number(e, &result);
}

static rtrs_word shift_right(rtrs_engine *e, const rtrs_number *a, size_t bits) {
  const size_t whole = bits / GMP_NUMB_BITS;
  const unsigned part = bits % GMP_NUMB_BITS;
  rtrs_number result;
  mp_size_t kept;
  if (whole >= (size_t)a->size) return RTRS_SMALL(-a->negative);
  kept = a->size - (mp_size_t)whole;
  rtrs_start_number(e, &result, (size_t)kept + 1, a->negative);
  mpn_copyi(result.limbs, a->limbs + whole, kept);
  if (part) mpn_rshift(result.limbs, result.limbs, kept, part);
  /* Rounding down raises a negative number's magnitude if a one is lost. */
  result.limbs[kept] =
      mpn_add_1(result.limbs, result.limbs, kept, a->negative && mpn_scan1(a->limbs, 0) < bits);
  return rtrs_finish_number(e, &result);
}

/* A count too large for a word acts as the largest. */
static int open_count(rtrs_word count, size_t *bits) {
  rtrs_number n;
  if (!rtrs_open_number(&n, count) || n.negative) return 0;
  *bits = n.size > 1 ? (size_t)-1 : n.limbs[0];
  return 1;
}

rtrs_word rtrs_primitive_int_shl(rtrs_machine *m, rtrs_word a, rtrs_word count) {
  rtrs_number x;
  size_t bits;
  if (!rtrs_open_number(&x, a) || !open_count(count, &bits)) return 0;
  return rtrs_shift_left(RTRS_ENGINE(m), &x, bits);
}

rtrs_word rtrs_primitive_int_bounded_shl(rtrs_machine *m, rtrs_word a, rtrs_word count) {
  const int is_far = rtrs_compare_integers(count, RTRS_SMALL(RTRS_LARGEST_BOUNDED_EXPONENT)) > 0;
  return is_far && a != RTRS_SMALL(0) ? 0 : rtrs_primitive_int_shl(m, a, count);
}

rtrs_word rtrs_primitive_int_shr(rtrs_machine *m, rtrs_word a, rtrs_word count) {
  rtrs_number x;
  size_t bits;
  if (!rtrs_open_number(&x, a) || !open_count(count, &bits)) return 0;
  return shift_right(RTRS_ENGINE(m), &x, bits);
}
