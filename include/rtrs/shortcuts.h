/* The usual cases of some primitives, without a call. Included by "rtrs/code.h".

   As in the C library, a macro stands in front of the function of its name. Its arguments are the
   machine, variables and literals. */
#ifndef RTRS_SHORTCUTS_H
#define RTRS_SHORTCUTS_H

/* ---- Integers ---- */

/* One test that both words are small integers and, taken as signed, within [-2^bit, 2^bit). Beside
   a literal only the other word is tested. */
#define RTRS_BIASED(a, bit) ((rtrs_word)(a) + (((rtrs_word)1 << (bit)) - 2))
#define RTRS_BOTH_WITHIN(a, b, bit) \
  RTRS_LIKELY(!((RTRS_BIASED(a, bit) | RTRS_BIASED(b, bit)) & (~(rtrs_word)1 << (bit) | 3)))
#define RTRS_CAN_ADD(a, b) RTRS_BOTH_WITHIN(a, b, RTRS_WORD_BITS - 2)
#define RTRS_CAN_MULTIPLY(a, b) RTRS_BOTH_WITHIN(a, b, RTRS_WORD_BITS / 2)

/* The closing `| 2` tells the C compiler that the result is small, and so not 0. */
#define rtrs_primitive_int_add(m, a, b) \
  (RTRS_CAN_ADD(a, b) ? ((rtrs_word)(a) + (b)-4) | 2 : rtrs_primitive_int_add(m, a, b))
#define rtrs_primitive_int_sub(m, a, b) \
  (RTRS_CAN_ADD(a, b) ? ((rtrs_word)(a) - (b)) | 2 : rtrs_primitive_int_sub(m, a, b))
#define rtrs_primitive_int_neg(m, a) \
  (RTRS_CAN_ADD(a, RTRS_SMALL(0)) ? (2 - (rtrs_word)(a)) | 2 : rtrs_primitive_int_neg(m, a))
#define rtrs_primitive_int_mul(m, a, b)                                                \
  (RTRS_CAN_MULTIPLY(a, b) ? (((rtrs_word)(a)-2) * (rtrs_word)RTRS_SMALL_VALUE(b)) | 2 \
                           : rtrs_primitive_int_mul(m, a, b))

/* Both ways of rounding agree where nothing is negative. The divisor is never a literal 0, which C
   compilers warn of even in a dead branch. */
#define RTRS_DIVIDE(name, op, m, a, b)                                                    \
  (RTRS_BOTH_SMALL(a, b) && RTRS_LIKELY((ptrdiff_t)(a) > 0 && (ptrdiff_t)(b) > 2)         \
       ? RTRS_SMALL(((rtrs_word)(a) >> 2) op((rtrs_word)(b) >> 2 | ((rtrs_word)(b) < 4))) \
       : name(m, a, b))
#define rtrs_primitive_int_div(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_div, /, m, a, b)
#define rtrs_primitive_int_mod(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_mod, %, m, a, b)
#define rtrs_primitive_int_quo(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_quo, /, m, a, b)
#define rtrs_primitive_int_rem(m, a, b) RTRS_DIVIDE(rtrs_primitive_int_rem, %, m, a, b)

#define rtrs_primitive_int_and(m, a, b) \
  (RTRS_BOTH_SMALL(a, b) ? ((rtrs_word)(a) & (b)) | 2 : rtrs_primitive_int_and(m, a, b))
#define rtrs_primitive_int_or(m, a, b) \
  (RTRS_BOTH_SMALL(a, b) ? (rtrs_word)(a) | (b) | 2 : rtrs_primitive_int_or(m, a, b))
#define rtrs_primitive_int_xor(m, a, b) \
  (RTRS_BOTH_SMALL(a, b) ? ((rtrs_word)(a) ^ (b)) | 2 : rtrs_primitive_int_xor(m, a, b))

#define rtrs_primitive_int_lt(m, a, b, yes, no)                             \
  (RTRS_BOTH_SMALL(a, b) ? ((ptrdiff_t)(a) < (ptrdiff_t)(b) ? (yes) : (no)) \
   : (((a) | (b)) & 1)   ? 0                                                \
                         : rtrs_primitive_int_lt(m, a, b, yes, no))
#define rtrs_primitive_int_le(m, a, b, yes, no)                              \
  (RTRS_BOTH_SMALL(a, b) ? ((ptrdiff_t)(a) <= (ptrdiff_t)(b) ? (yes) : (no)) \
   : (((a) | (b)) & 1)   ? 0                                                 \
                         : rtrs_primitive_int_le(m, a, b, yes, no))
#define rtrs_primitive_is_int(m, a, yes, no) \
  (RTRS_IS_SMALL(a) ? (yes) : ((a)&1) ? (no) : rtrs_primitive_is_int(m, a, yes, no))

#define RTRS_ORDERED(name, op, m, a, b, yes, no) \
  (RTRS_BOTH_SMALL(a, b) ? ((ptrdiff_t)(a)op(ptrdiff_t)(b) ? (yes) : (no)) : name(m, a, b, yes, no))
#define rtrs_primitive_order_lt(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_lt, <, m, a, b, yes, no)
#define rtrs_primitive_order_le(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_le, <=, m, a, b, yes, no)
#define rtrs_primitive_order_gt(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_gt, >, m, a, b, yes, no)
#define rtrs_primitive_order_ge(m, a, b, yes, no) \
  RTRS_ORDERED(rtrs_primitive_order_ge, >=, m, a, b, yes, no)
#define rtrs_primitive_is_compound_node(m, a, yes, no) \
  (RTRS_IS_NODE(a) ? rtrs_primitive_is_compound_node(m, a, yes, no) : (no))

/* ---- Multisets ---- */

#define rtrs_primitive_multiset_size(m, set) RTRS_MULTISET_SIZE(set)
#define rtrs_primitive_multiset_exceeds(m, a, b, margin) \
  (RTRS_MULTISET_SIZE(a) >= RTRS_MULTISET_SIZE(b) + (margin)-2 ? (a) : 0)
#define rtrs_primitive_multiset_holds(m, set, least, most) \
  (RTRS_MULTISET_SIZE(set) - (least) <= (rtrs_word)(most) - (least) ? (set) : 0)
#define rtrs_primitive_multiset_at(m, set, index)                                         \
  (RTRS_LIKELY(RTRS_IS_LIST(set) && RTRS_IS_FLAT(set) && (index) < RTRS_LIST_LENGTH(set)) \
       ? *RTRS_BUFFER_SLOT(RTRS_NODE(set)[2], RTRS_NODE(set)[3] + (index)-2)              \
       : rtrs_primitive_multiset_at(m, set, index))
#define rtrs_primitive_each_order(m, previous, a, b) \
  ((ptrdiff_t)(previous) < 0 ? RTRS_SMALL(0) : rtrs_primitive_each_order(m, previous, a, b))
#define rtrs_primitive_pick(m, index, a, b) ((index) == RTRS_SMALL(0) ? (a) : (b))

/* ---- Suspensions ---- */

#define RTRS_IS_SUSPENDED(t) RTRS_HAS_HEADER(t, RTRS_HEADER(RTRS_SYMBOL_SUSPENSION, 2))
#define rtrs_primitive_lazy_value(m, t) \
  (RTRS_IS_SUSPENDED(t) ? rtrs_primitive_lazy_value(m, t) : (t))
#define rtrs_primitive_lazy_written(m, t) (RTRS_IS_SUSPENDED(t) ? RTRS_NODE(t)[1] : (t))

#endif
