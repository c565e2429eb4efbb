#define _POSIX_C_SOURCE 200809L

#include "text/output.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

/* Large enough to make system calls rare, and small enough to stay in the cache. */
#define DRAINED_CAPACITY ((size_t)128 << 10)

int rtrs_write_all(int descriptor, const char *bytes, size_t size) {
  while (size > 0) {
    const ssize_t written = write(descriptor, bytes, size);
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno == EAGAIN) {
      struct pollfd ready;
      ready.fd = descriptor;
      ready.events = POLLOUT;
      (void)poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void rtrs_raise_write_error(rtrs_engine *e, int error) {
  rtrs_raise(e, RTRS_FAULT_OUTPUT, "cannot write the output: %s", strerror(error));
}

static void drain_to_descriptor(rtrs_engine *e, rtrs_output *out) {
  const int error = rtrs_write_all(out->descriptor, out->bytes, out->size);
  out->size = out->whole = 0;
  if (error) rtrs_raise_write_error(e, error);
}

void rtrs_output_to_descriptor(rtrs_output *out, int descriptor) {
  memset(out, 0, sizeof *out);
  out->descriptor = descriptor;
  out->drain = drain_to_descriptor;
}

void rtrs_output_flush(rtrs_engine *e, rtrs_output *out) {
  if (!out->drain || out->size == 0) return;
  out->whole = 0;
  out->drain(e, out);
}

void rtrs_output_close(rtrs_engine *e, rtrs_output *out) {
  rtrs_free(e, out->bytes);
  out->bytes = NULL;
  out->size = out->capacity = out->whole = 0;
}

void rtrs_output_make_room(rtrs_engine *e, rtrs_output *out) {
  size_t needed = out->size + RTRS_OUTPUT_ROOM;
  if (needed <= out->capacity) return;
  RTRS_POLL(&e->machine); /* a term with much sharing can print for ever */
  if (out->drain) {
    rtrs_output_flush(e, out);
    if (out->capacity > 0) return;
    needed = DRAINED_CAPACITY;
  }
  out->bytes = rtrs_grow(e, out->bytes, &out->capacity, needed, 1);
}

void rtrs_output_bytes(rtrs_engine *e, rtrs_output *out, const char *bytes, size_t size) {
  while (size > 0) {
    size_t part;
    if (out->size == out->capacity) rtrs_output_make_room(e, out);
    part = size < out->capacity - out->size ? size : out->capacity - out->size;
    memcpy(out->bytes + out->size, bytes, part);
    out->size += part;
    bytes += part;
    size -= part;
  }
}

void rtrs_output_text(rtrs_engine *e, rtrs_output *out, const char *text) {
  rtrs_output_bytes(e, out, text, strlen(text));
}

void rtrs_output_char(rtrs_engine *e, rtrs_output *out, char c) {
  if (out->size == out->capacity) rtrs_output_make_room(e, out);
  out->bytes[out->size++] = c;
}

void rtrs_output_end_line(rtrs_engine *e, rtrs_output *out) {
  rtrs_output_char(e, out, '\n');
  out->whole = out->size;
}

const char *rtrs_output_string(rtrs_engine *e, rtrs_output *out) {
  rtrs_output_char(e, out, '\0');
  --out->size;
  return out->bytes;
}
