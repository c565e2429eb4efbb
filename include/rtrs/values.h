/* Fast paths of the primitives. Included by "rtrs/program.h".

   The primitive NAME is `rtrs_word rtrs_primitive_NAME(rtrs_machine *, rtrs_word...)`, and gives 0
   where it doesn't apply. Generated code declares it, and calls the macro RTRS_FAST_NAME instead
   where that is defined, with the machine, variables and literals as arguments. */
#ifndef RTRS_VALUES_H
#define RTRS_VALUES_H

/* One test that both words are small integers and, taken as signed, within [-2^bit, 2^bit). Beside
   a literal only the other word is tested. */
#define RTRS_BIASED(a, bit) ((rtrs_word)(a) + (((rtrs_word)1 << (bit)) - 2))
#define RTRS_BOTH_WITHIN(a, b, bit) \
  RTRS_LIKELY(!((RTRS_BIASED(a, bit) | RTRS_BIASED(b, bit)) & (~(rtrs_word)1 << (bit) | 3)))
#define RTRS_CAN_ADD(a, b) RTRS_BOTH_WITHIN(a, b, RTRS_WORD_BITS - 2)
#define RTRS_CAN_MULTIPLY(a, b) RTRS_BOTH_WITHIN(a, b, RTRS_WORD_BITS / 2)
#define RTRS_BOTH_SMALL(a, b) RTRS_LIKELY(!((((rtrs_word)(a)-2) | ((rtrs_word)(b)-2)) & 3))

/* The closing `| 2` tells the C compiler that the result is small, and so not 0. */
#define RTRS_FAST_int_add(m, a, b) \
  (RTRS_CAN_ADD(a, b) ? ((rtrs_word)(a) + (b)-4) | 2 : rtrs_primitive_int_add(m, a, b))
#define RTRS_FAST_int_sub(m, a, b) \
  (RTRS_CAN_ADD(a, b) ? ((rtrs_word)(a) - (b)) | 2 : rtrs_primitive_int_sub(m, a, b))
#define RTRS_FAST_int_neg(m, a) \
  (RTRS_CAN_ADD(a, RTRS_SMALL(0)) ? (2 - (rtrs_word)(a)) | 2 : rtrs_primitive_int_neg(m, a))
#define RTRS_FAST_int_mul(m, a, b)                                                     \
  (RTRS_CAN_MULTIPLY(a, b) ? (((rtrs_word)(a)-2) * (rtrs_word)RTRS_SMALL_VALUE(b)) | 2 \
                           : rtrs_primitive_int_mul(m, a, b))

/* Both ways of rounding agree where nothing is negative. The divisor is never a literal 0, which C
   compilers warn of even in a dead branch. */
#define RTRS_DIVIDE(name, op, m, a, b)                                                    \
  (RTRS_BOTH_SMALL(a, b) && RTRS_LIKELY((ptrdiff_t)(a) > 0 && (ptrdiff_t)(b) > 2)         \
       ? RTRS_SMALL(((rtrs_word)(a) >> 2) op((rtrs_word)(b) >> 2 | ((rtrs_word)(b) < 4))) \
       : name(m, a, b))
#define RTRS_FAST_int_div(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_div, /, m, a, b)
#define RTRS_FAST_int_mod(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_mod, %, m, a, b)
#define RTRS_FAST_int_quo(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_quo, /, m, a, b)
#define RTRS_FAST_int_rem(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_rem, %, m, a, b)

#define RTRS_FAST_int_and(m, a, b) \
  (RTRS_BOTH_SMALL(a, b) ? ((rtrs_word)(a) & (b)) | 2 : rtrs_primitive_int_and(m, a, b))
#define RTRS_FAST_int_or(m, a, b) \
  (RTRS_BOTH_SMALL(a, b) ? (rtrs_word)(a) | (b) | 2 : rtrs_primitive_int_or(m, a, b))
#define RTRS_FAST_int_xor(m, a, b) \
  (RTRS_BOTH_SMALL(a, b) ? ((rtrs_word)(a) ^ (b)) | 2 : rtrs_primitive_int_xor(m, a, b))

#define RTRS_FAST_int_lt(m, a, b, yes, no)                                  \
  (RTRS_BOTH_SMALL(a, b) ? ((ptrdiff_t)(a) < (ptrdiff_t)(b) ? (yes) : (no)) \
   : (((a) | (b)) & 1)   ? 0                                                \
                         : rtrs_primitive_int_lt(m, a, b, yes, no))
#define RTRS_FAST_int_le(m, a, b, yes, no)                                   \
  (RTRS_BOTH_SMALL(a, b) ? ((ptrdiff_t)(a) <= (ptrdiff_t)(b) ? (yes) : (no)) \
   : (((a) | (b)) & 1)   ? 0                                                 \
                         : rtrs_primitive_int_le(m, a, b, yes, no))
#define RTRS_FAST_is_int(m, a, yes, no) \
  (RTRS_IS_SMALL(a) ? (yes) : ((a)&1) ? (no) : rtrs_primitive_is_int(m, a, yes, no))

#define RTRS_ORDERED(name, op, m, a, b, yes, no) \
  (RTRS_BOTH_SMALL(a, b) ? ((ptrdiff_t)(a)op(ptrdiff_t)(b) ? (yes) : (no)) : name(m, a, b, yes, no))
#define RTRS_FAST_order_lt(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_lt, <, m, a, b, yes, no)
#define RTRS_FAST_order_le(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_le, <=, m, a, b, yes, no)
#define RTRS_FAST_order_gt(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_gt, >, m, a, b, yes, no)
#define RTRS_FAST_order_ge(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_ge, >=, m, a, b, yes, no)
#define RTRS_FAST_is_compound_node(m, a, yes, no) \
  (RTRS_IS_NODE(a) ? rtrs_primitive_is_compound_node(m, a, yes, no) : (no))

#endif
