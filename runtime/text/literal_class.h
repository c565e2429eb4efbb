/* Which tokens of OBJ3 and Maude are literals. The reader of modules and that of input terms both
   ask here, so it needs no engine. Whether a module has such literals is for them to find. */
#ifndef RTRS_TEXT_LITERAL_CLASS_H
#define RTRS_TEXT_LITERAL_CLASS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum rtrs_literal_class {
  RTRS_NO_LITERAL = -1,
  RTRS_LITERAL_ZERO,
  RTRS_LITERAL_POSITIVE,
  RTRS_LITERAL_NEGATIVE,
  RTRS_LITERAL_STRING,
  RTRS_LITERAL_CHARACTER,
  RTRS_LITERAL_QUOTED,
  RTRS_LITERAL_FLOAT,
  RTRS_LITERAL_NEGATIVE_INFINITY,
  RTRS_LITERAL_INFINITY,
  RTRS_LITERAL_FRACTION,
  RTRS_LITERAL_WHOLE_FLOAT, /* a numeral that is a float, since the module has no integers */
  RTRS_LITERAL_CLASS_COUNT
};

/* Never RTRS_LITERAL_WHOLE_FLOAT. `007` is a numeral, but `-0` is none. A token is not empty, and
   each string in it is closed. */
enum rtrs_literal_class rtrs_class_of_token(const char *text, size_t size);

/* Takes one byte of a string, or an escape. Gives -1 for one that stands for nothing. */
int rtrs_take_string_byte(const char **at, const char *end);

#ifdef __cplusplus
}
#endif

#endif
