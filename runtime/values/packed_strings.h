/* Packed strings, whose form "rtrs/program.h" gives. */
#ifndef RTRS_VALUES_PACKED_STRINGS_H
#define RTRS_VALUES_PACKED_STRINGS_H

#include "values/values.h"

#define RTRS_IS_PACKED(t) (RTRS_IS_CHUNK(t) || RTRS_HAS_CHUNKS(t))
#define RTRS_MOST_PACKED_BYTES (RTRS_MOST_CHUNKS * RTRS_CHUNK_BYTES)
#define RTRS_IS_PACKABLE_BYTE(byte) ((unsigned char)(byte)-1U < 127)
#define RTRS_ONE_BYTE_STRING(byte) \
  ((rtrs_word)(byte) << (RTRS_WORD_BITS - 8) | RTRS_KIND_TAG(RTRS_STRING_KIND))

/* Each gives 0 if the result can't be packed. */
rtrs_word rtrs_pack_string(rtrs_machine *m, const char *bytes, size_t size);
rtrs_word rtrs_join_packed(rtrs_machine *m, rtrs_word a, rtrs_word b);

/* Gives the string's size, and may write a word beyond that. */
size_t rtrs_unpack_string(rtrs_word string, char *bytes);
size_t rtrs_packed_size(rtrs_word string);
int rtrs_packed_less(rtrs_word a, rtrs_word b);

#endif
