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

/* Gives a natural number, lowered to `most`; 0 if the term is none. */
int rtrs_open_position(rtrs_word term, size_t most, size_t *position);

/* Whether the text is digits, perhaps after a '-'. */
int rtrs_is_numeral(const char *text, size_t size);

/* If nothing else in the process uses GMP: turns a failure of its own allocations into a fault. */
void rtrs_own_gmp(void);

#define RTRS_IS_STRING(t) (RTRS_IS_CHUNK(t) || RTRS_HAS_CHUNKS(t) || RTRS_IS_WINDOW(t))

/* A string of either form, as bytes. It may point into itself, so it is never copied. */
typedef struct rtrs_string {
  volatile rtrs_word term; /* keeps `bytes` from the collector, which may ignore inner pointers */
  const char *bytes;       /* no null byte follows them, and they last until nodes move */
  size_t size, characters;
  char unpacked[RTRS_MOST_CHUNKS * RTRS_CHUNK_BYTES + sizeof(rtrs_word)];
} rtrs_string;

/* 0 if the term is no string. */
int rtrs_open_string(rtrs_string *string, rtrs_word term);

/* How many results the engine's {memo} functions have kept. */
size_t rtrs_memo_count(const rtrs_engine *e);

#ifdef __cplusplus
}
#endif

#endif
