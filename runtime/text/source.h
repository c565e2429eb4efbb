/* Text that terms are read from: a window on UTF-8 that holds at least the current term. */
#ifndef RTRS_TEXT_SOURCE_H
#define RTRS_TEXT_SOURCE_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

enum rtrs_encoding { RTRS_ENCODING_UNKNOWN, RTRS_UTF8, RTRS_UTF16_LITTLE, RTRS_UTF16_BIG };

/* It belongs to no engine, so several may take turns at it. */
typedef struct rtrs_source rtrs_source;
struct rtrs_source {
  const char *name; /* for messages */
  const char *text;
  size_t size;
  size_t start, at; /* of the current term, and of the next byte */
  unsigned long start_line, line;
  size_t terms_left_in_line; /* of a line that is known to hold several in prefix form */
  size_t dropped_columns;    /* characters of the window's first line that lie before the window */

  int descriptor;
  int ended;
  int frozen;  /* while set, the window's end passes for the text's end */
  int starved; /* set when that has happened */
  /* If not null, comes before each read of the descriptor. It may raise. */
  void (*before_read)(rtrs_engine *e, rtrs_source *source);
  void *data; /* for `before_read` */

  char *buffer;
  size_t capacity;
  enum rtrs_encoding encoding;
  unsigned char undecoded[4];
  size_t undecoded_size;
};

/* Neither copies its arguments. One from memory needs no closing. */
void rtrs_source_from_memory(rtrs_source *source, const char *name, const char *text, size_t size);
void rtrs_source_from_descriptor(rtrs_source *source, const char *name, int descriptor);
void rtrs_source_close(rtrs_source *source); /* leaves the descriptor open */

/* The byte that far after `at`, or -1 at the end. It may shift the window. */
int rtrs_source_fetch(rtrs_engine *e, rtrs_source *source, size_t ahead);
#define RTRS_PEEK(e, s, ahead)                                                              \
  (RTRS_LIKELY((s)->at + (ahead) < (s)->size) ? (unsigned char)(s)->text[(s)->at + (ahead)] \
                                              : rtrs_source_fetch(e, s, ahead))

/* All the text from `at` on, which is then the start of the current term. */
rtrs_text rtrs_source_rest(rtrs_engine *e, rtrs_source *source);

/* A place is an offset from the current term's start, so it stays right when the window shifts. */
#define RTRS_PLACE(s) ((unsigned)((s)->at - (s)->start))
#define RTRS_TEXT_AT(s, place) ((s)->text + (s)->start + (place))

/* Writes `name:line:column`. */
#define RTRS_PLACE_TEXT_SIZE 400
void rtrs_describe_place(const rtrs_source *source, unsigned place, char *text);

/* Raises RTRS_FAULT_INPUT with `name:line:column: error: ...`, the source line and a caret. */
RTRS_NORETURN void rtrs_source_error(rtrs_engine *e, const rtrs_source *source, unsigned place,
                                     const char *format, ...) RTRS_PRINTF(4, 5);

#ifdef __cplusplus
}
#endif

#endif
