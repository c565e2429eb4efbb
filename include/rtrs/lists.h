/* Associative lists, as generated code sees them. Included by "rtrs/program.h". */
#ifndef RTRS_LISTS_H
#define RTRS_LISTS_H

#ifdef __cplusplus
extern "C" {
#endif

/* | header | length | storage | start |. These functions may allocate, and move nothing. */
#define RTRS_LIST_HEADER RTRS_HEADER(RTRS_SYMBOL_LIST, 3)
#define RTRS_LIST_WORDS 4
#define RTRS_IS_LIST(t) RTRS_HAS_HEADER(t, RTRS_LIST_HEADER)

/* Lengths and indices are small integers, from RTRS_SMALL(0), so that frames can hold them. */
#define RTRS_LIST_LENGTH(t) (RTRS_NODE(t)[1])
rtrs_word rtrs_list_at(rtrs_machine *m, rtrs_word list, rtrs_word index);
/* In a flat list `start` is a small integer, and the elements follow two words of `storage`. */
#define RTRS_IS_FLAT(list) (!(RTRS_NODE(list)[3] & 1))
#define RTRS_BUFFER_SLOT(storage, index) \
  RTRS_NODE((storage) + ((index) + 6) * (sizeof(rtrs_word) / 4))
#define RTRS_LIST_AT(m, list, index)                                           \
  (RTRS_LIKELY(RTRS_IS_FLAT(list))                                             \
       ? *RTRS_BUFFER_SLOT(RTRS_NODE(list)[2], RTRS_NODE(list)[3] + (index)-2) \
       : rtrs_list_at(m, list, index))

/* The elements from `from` up to, but without, `to`. */
rtrs_word rtrs_list_slice(rtrs_machine *m, rtrs_word list, rtrs_word from, rtrs_word to);

int rtrs_ranges_equal(rtrs_machine *m, rtrs_word a, rtrs_word a_from, rtrs_word b, rtrs_word b_from,
                      rtrs_word length);

/* Joins `count` pieces of three words each: an element, 0, 0; or a list, from, to; or a term,
   RTRS_SPLICE, 0, which gives its elements if it is a list and itself if it is not. */
#define RTRS_SPLICE 1
rtrs_word rtrs_list_join(rtrs_machine *m, size_t count, const rtrs_word *pieces);

/* A multiset's sizes and indices are compared unsigned, so that -1 is above them all. */
#define RTRS_MULTISET_SIZE(set) (RTRS_IS_LIST(set) ? RTRS_LIST_LENGTH(set) : RTRS_SMALL(1))

#ifdef __cplusplus
}
#endif

#endif
