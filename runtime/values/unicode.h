/* UTF-8, and the little that the runtime knows of characters. */
#ifndef RTRS_VALUES_UNICODE_H
#define RTRS_VALUES_UNICODE_H

#include <stddef.h>

#define RTRS_IS_CONTINUATION(byte) (((byte)&0xC0) == 0x80)

/* Whether UTF-8 can hold it: a code point that is no surrogate. */
int rtrs_is_character(unsigned long code);

/* The size of the first character, or 0 if the bytes start with none. */
size_t rtrs_decode_utf8(const char *bytes, size_t size, unsigned long *code);
/* Writes up to 4 bytes, and gives their number. */
size_t rtrs_encode_utf8(unsigned long code, char *bytes);

/* Control characters and byte-order marks are not letters; the latter are spaces. */
int rtrs_is_space(unsigned long code);
/* What a name without bars consists of: letters of any script, digits, '_' and '\''. */
int rtrs_is_name_character(unsigned long code);

#endif
