/* Fast paths of the primitives on multisets, as "rtrs/values.h" describes them. */
#ifndef RTRS_MULTISETS_H
#define RTRS_MULTISETS_H

/* Sizes and indices are compared unsigned, so that -1 is above them all. */
#define RTRS_MULTISET_SIZE(set) (RTRS_IS_LIST(set) ? RTRS_LIST_LENGTH(set) : RTRS_SMALL(1))

#define RTRS_FAST_multiset_size(m, set) RTRS_MULTISET_SIZE(set)
#define RTRS_FAST_multiset_exceeds(m, a, b, margin) \
  (RTRS_MULTISET_SIZE(a) >= RTRS_MULTISET_SIZE(b) + (margin)-2 ? (a) : 0)
#define RTRS_FAST_multiset_holds(m, set, least, most) \
  (RTRS_MULTISET_SIZE(set) - (least) <= (rtrs_word)(most) - (least) ? (set) : 0)
#define RTRS_FAST_multiset_at(m, set, index)                                              \
  (RTRS_LIKELY(RTRS_IS_LIST(set) && RTRS_IS_FLAT(set) && (index) < RTRS_LIST_LENGTH(set)) \
       ? *RTRS_BUFFER_SLOT(RTRS_NODE(set)[2], RTRS_NODE(set)[3] + (index)-2)              \
       : rtrs_primitive_multiset_at(m, set, index))
#define RTRS_FAST_each_order(m, previous, a, b) \
  ((ptrdiff_t)(previous) < 0 ? RTRS_SMALL(0) : rtrs_primitive_each_order(m, previous, a, b))
#define RTRS_FAST_pick(m, index, a, b) ((index) == RTRS_SMALL(0) ? (a) : (b))

#endif
