/* Integers and strings. Functions that take an engine may raise, and move nothing. See also
   rtrs_integer_from_text and rtrs_string_from_bytes in engine.h. */
#ifndef RTRS_VALUES_VALUES_H
#define RTRS_VALUES_VALUES_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An integer is a small word if it fits one, and else a raw node of GMP limbs:
   | 1 if negative, else 0 | magnitude, lowest limb first, with no zero on top | */
#define RTRS_IS_BIG(t) RTRS_HAS_HEADER(t, RTRS_RAW_HEADER(RTRS_SYMBOL_BIG_INTEGER))
#define RTRS_IS_INTEGER(t) (RTRS_IS_SMALL(t) || RTRS_IS_BIG(t))

rtrs_word rtrs_integer_from_long(rtrs_engine *e, long value);
/* 0 if the integer doesn't fit. */
int rtrs_integer_to_long(rtrs_word integer, long *value);
/* In decimal, with a null byte after it. It lasts until the engine's next call of this. */
const char *rtrs_integer_text(rtrs_engine *e, rtrs_word integer, size_t *size);
/* Below, at or above 0, as for strcmp. */
int rtrs_compare_integers(rtrs_word a, rtrs_word b);

/* Whether the text is digits, perhaps after a '-'. */
int rtrs_is_numeral(const char *text, size_t size);

/* If nothing else in the process uses GMP: turns a failure of its own allocations into a fault. */
void rtrs_own_gmp(void);

/* | header | size | storage | start | characters |, the numbers as small integers.
   A string is a window on a raw node, which others may share. Two are equal if their bytes are. */
#define RTRS_STRING_HEADER RTRS_HEADER(RTRS_SYMBOL_STRING, 4)
#define RTRS_IS_STRING(t) RTRS_HAS_HEADER(t, RTRS_STRING_HEADER)
#define RTRS_STRING_SIZE(t) ((size_t)(RTRS_NODE(t)[1] >> 2))
/* No null byte follows them. They move with the nodes. */
#define RTRS_STRING_BYTES(t) (RTRS_RAW_BYTES(RTRS_NODE(t)[2]) + (RTRS_NODE(t)[3] >> 2))

int rtrs_compare_strings(rtrs_word a, rtrs_word b);

/* How many results the engine's {memo} functions have kept. */
size_t rtrs_memo_count(const rtrs_engine *e);

#ifdef __cplusplus
}
#endif

#endif
