/* Strings that are not packed. engine.h draws a window. */
#ifndef RTRS_VALUES_WINDOWS_H
#define RTRS_VALUES_WINDOWS_H

#include "values/values.h"

#define STORAGE(t) (RTRS_NODE(t)[2])
#define START(t) ((size_t)(RTRS_NODE(t)[3] >> 2))
#define LOW(storage) (RTRS_NODE(storage)[2])
#define HIGH(storage) (RTRS_NODE(storage)[3])
#define LONGEST ((size_t)1 << (RTRS_WORD_BITS - 4))
#define SHORT 48 /* bytes; such strings are cheap to copy */

size_t rtrs_character_size(const char *bytes, size_t size);
size_t rtrs_count_characters(const char *bytes, size_t size);
/* Of a string of any form. */
size_t rtrs_characters_in(rtrs_word string);

/* The bytes must be such as can't be packed. */
rtrs_word rtrs_make_window(rtrs_engine *e, rtrs_word storage, size_t start, size_t size,
                           size_t characters);
/* The caller fills the bytes from LOW on. */
rtrs_word rtrs_make_storage(rtrs_engine *e, size_t size, size_t spare);

/* For a result that can't be packed. Gives 0 if either term is no string. */
rtrs_word rtrs_concatenate_as_window(rtrs_engine *e, rtrs_word front, rtrs_word back);

/* The string, or a piece of it if it is pending, that holds the `count` characters from *first.
   That is lowered to their place in the piece. */
rtrs_word rtrs_piece_holding(rtrs_word string, size_t *first, size_t count);

#endif
