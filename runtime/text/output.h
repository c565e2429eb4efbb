/* Buffered output, to memory or to a descriptor. */
#ifndef RTRS_TEXT_OUTPUT_H
#define RTRS_TEXT_OUTPUT_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A zeroed one collects text in memory: read `bytes` and `size`, and set `size` to 0 to reuse it.
   `bytes` is one of the engine's counted blocks. */
typedef struct rtrs_output rtrs_output;
struct rtrs_output {
  char *bytes;
  size_t size, capacity;
  /* Takes the bytes away and sets `size` to 0, or raises. If null, the buffer grows instead. */
  void (*drain)(rtrs_engine *e, rtrs_output *out);
  void *data; /* for `drain` */
  int descriptor;
  size_t whole; /* how many of the bytes are finished lines; see rtrs_output_end_line */
};

/* Failed writes raise RTRS_FAULT_OUTPUT. Nothing is written at the end without a flush. */
void rtrs_output_to_descriptor(rtrs_output *out, int descriptor);
void rtrs_output_flush(rtrs_engine *e, rtrs_output *out);
void rtrs_output_close(rtrs_engine *e, rtrs_output *out);

void rtrs_output_bytes(rtrs_engine *e, rtrs_output *out, const char *bytes, size_t size);
void rtrs_output_text(rtrs_engine *e, rtrs_output *out, const char *text);
void rtrs_output_char(rtrs_engine *e, rtrs_output *out, char c);
/* After a fault, `size = whole` takes back what is still buffered of an unfinished line. */
void rtrs_output_end_line(rtrs_engine *e, rtrs_output *out);
/* The text in memory, with a null byte after it that `size` doesn't count. */
const char *rtrs_output_string(rtrs_engine *e, rtrs_output *out);

/* Leaves at least RTRS_OUTPUT_ROOM free bytes, to be filled in place. */
#define RTRS_OUTPUT_ROOM 64
void rtrs_output_make_room(rtrs_engine *e, rtrs_output *out);

/* Gives 0, or the errno that stopped it. */
int rtrs_write_all(int descriptor, const char *bytes, size_t size);
RTRS_NORETURN void rtrs_raise_write_error(rtrs_engine *e, int error);

#ifdef __cplusplus
}
#endif

#endif
