#define _POSIX_C_SOURCE 200809L

#include "text/source.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "values/unicode.h"

#define READ_SIZE ((size_t)64 << 10)
#define UTF16_READ_SIZE 8192
#define LONGEST_TERM ((size_t)INT_MAX) /* in bytes, so that places fit an unsigned */
#define CONTEXT 60                     /* bytes shown on each side of an error */
#define LONGEST_NAME 300               /* of a file, in a message */

void rtrs_source_from_memory(rtrs_source *source, const char *name, const char *text, size_t size) {
  rtrs_source_from_descriptor(source, name, -1);
  source->text = text;
  source->size = size;
  source->ended = 1;
}

void rtrs_source_from_descriptor(rtrs_source *source, const char *name, int descriptor) {
  static const rtrs_source blank = {0};
  *source = blank;
  source->name = name;
  source->text = "";
  source->line = source->start_line = 1;
  source->descriptor = descriptor;
}

void rtrs_source_close(rtrs_source *source) {
  free(source->buffer);
  rtrs_source_from_memory(source, source->name, "", 0);
}

/* ---- Lines and columns ---- */

static int is_line_end(char c) { return c == '\n' || c == '\r'; }

static size_t line_start(const rtrs_source *source, size_t at) {
  while (at > 0 && !is_line_end(source->text[at - 1])) --at;
  return at;
}

static size_t count_columns(const char *text, size_t from, size_t to) {
  size_t columns = 0;
  if (to - from >= 3 && memcmp(text + from, "\xEF\xBB\xBF", 3) == 0) from += 3;
  for (; from < to; ++from) columns += !RTRS_IS_CONTINUATION(text[from]);
  return columns;
}

static size_t columns_before(const rtrs_source *source, size_t at) {
  const size_t start = line_start(source, at);
  return (start == 0 ? source->dropped_columns : 0) + count_columns(source->text, start, at);
}

static unsigned long line_of(const rtrs_source *source, size_t at) {
  unsigned long line = source->start_line;
  size_t i;
  for (i = source->start; i < at; ++i) {
    const int after_return = i > 0 && source->text[i - 1] == '\r';
    line += source->text[i] == '\r' || (source->text[i] == '\n' && !after_return);
  }
  return line;
}

/* ---- Filling the window ---- */

static void drop_read_text(rtrs_source *source) {
  size_t dropped;
  if (source->start <= 2 * CONTEXT) return;
  dropped = source->start - 2 * CONTEXT;
  source->dropped_columns = columns_before(source, dropped);
  memmove(source->buffer, source->buffer + dropped, source->size - dropped);
  source->size -= dropped;
  source->start -= dropped;
  source->at -= dropped;
}

/* The buffer is no counted block, since it outlives engines, but it still stops at the cap. */
static void make_room(rtrs_engine *e, rtrs_source *source) {
  const size_t capacity = source->size + source->size / 2 + 2 * READ_SIZE;
  char *buffer;
  if (source->capacity - source->size >= READ_SIZE && source->capacity / 4 < capacity) return;
  if (source->size > LONGEST_TERM) {
    rtrs_raise(e, RTRS_FAULT_MEMORY, "a term's text is longer than 2 GB");
  }
  if (source->size > rtrs_memory_cap(e) / 3) rtrs_raise_out_of_memory(e);
  buffer = realloc(source->buffer, capacity);
  if (!buffer) rtrs_raise_out_of_memory(e);
  source->text = source->buffer = buffer;
  source->capacity = capacity;
}

static size_t read_some(rtrs_engine *e, rtrs_source *source, void *bytes, size_t size) {
  for (;;) {
    ssize_t got;
    if (source->before_read) source->before_read(e, source);
    got = read(source->descriptor, bytes, size);
    source->ended = got == 0;
    if (got >= 0) return (size_t)got;
    if (errno == EAGAIN) {
      struct pollfd ready;
      ready.fd = source->descriptor;
      ready.events = POLLIN;
      (void)poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      rtrs_raise(e, RTRS_FAULT_INPUT, "%.*s: error: cannot read it: %s", LONGEST_NAME, source->name,
                 strerror(errno));
    }
  }
}

/* Without a byte-order mark, the null byte beside a first ASCII character tells UTF-16. */
static void detect_encoding(rtrs_engine *e, rtrs_source *source) {
  unsigned char *first = source->undecoded;
  source->undecoded_size += read_some(e, source, first + source->undecoded_size, 1);
  if (source->undecoded_size < 2 && !source->ended) return;
  source->encoding = RTRS_UTF8;
  if (source->undecoded_size == 2) {
    if ((first[0] == 0xFF && first[1] == 0xFE) || (first[0] && !first[1])) {
      source->encoding = RTRS_UTF16_LITTLE;
    } else if ((first[0] == 0xFE && first[1] == 0xFF) || (!first[0] && first[1])) {
      source->encoding = RTRS_UTF16_BIG;
    }
  }
  if (source->encoding != RTRS_UTF8) return;
  memcpy(source->buffer, first, source->undecoded_size);
  source->size = source->undecoded_size;
}

static unsigned long utf16_unit(const rtrs_source *source, const unsigned char *bytes) {
  const int high = source->encoding == RTRS_UTF16_LITTLE;
  return (unsigned long)bytes[high] << 8 | bytes[!high];
}

/* Broken UTF-16 becomes broken UTF-8, which the scanner reports with its place. */
static void read_utf16(rtrs_engine *e, rtrs_source *source) {
  unsigned char bytes[UTF16_READ_SIZE];
  size_t size = source->undecoded_size, at;
  memcpy(bytes, source->undecoded, size);
  size += read_some(e, source, bytes + size, sizeof bytes - size);
  for (at = 0; at + 2 <= size; at += 2) {
    unsigned long code = utf16_unit(source, bytes + at);
    if (code >> 10 == 0x36) {
      if (at + 4 > size) break;
      if (utf16_unit(source, bytes + at + 2) >> 10 == 0x37) {
        at += 2;
        code = 0x10000 + ((code & 0x3FF) << 10 | (utf16_unit(source, bytes + at) & 0x3FF));
      }
    }
    source->size += rtrs_encode_utf8(code, source->buffer + source->size);
  }
  source->undecoded_size = size - at;
  memcpy(source->undecoded, bytes + at, size - at);
  if (source->ended && at < size) source->buffer[source->size++] = '\xFF';
}

int rtrs_source_fetch(rtrs_engine *e, rtrs_source *source, size_t ahead) {
  while (source->at + ahead >= source->size) {
    if (source->ended) return -1;
    if (source->frozen) {
      source->starved = 1;
      return -1;
    }
    drop_read_text(source);
    make_room(e, source);
    if (source->encoding == RTRS_UTF8) {
      source->size += read_some(e, source, source->buffer + source->size, READ_SIZE);
    } else if (source->encoding == RTRS_ENCODING_UNKNOWN) {
      detect_encoding(e, source);
    } else {
      read_utf16(e, source);
    }
  }
  return (unsigned char)source->text[source->at + ahead];
}

rtrs_text rtrs_source_rest(rtrs_engine *e, rtrs_source *source) {
  rtrs_text rest;
  source->start = source->at;
  source->start_line = source->line;
  while (rtrs_source_fetch(e, source, source->size - source->at) >= 0) continue;
  rest.bytes = source->text + source->at;
  rest.size = source->size - source->at;
  return rest;
}

/* ---- Messages ---- */

/* Copies text with one printable character for each of the source's, and counts them. */
static char *show(char *to, const char *text, size_t size, size_t *columns) {
  while (size > 0) {
    unsigned long code;
    size_t length = rtrs_decode_utf8(text, size, &code);
    if (length == 0 || (code != 0xFEFF && (code < ' ' || (code >= 0x7F && code <= 0xA0)))) {
      *to++ = length > 0 && rtrs_is_space(code) ? ' ' : '?';
      ++*columns;
      length += length == 0;
    } else if (code != 0xFEFF) {
      memcpy(to, text, length);
      to += length;
      ++*columns;
    }
    text += length;
    size -= length;
  }
  return to;
}

/* Writes the part of the line around `at`, and gives the width of what lies before that. */
static size_t excerpt(const rtrs_source *source, size_t at, char *to) {
  const char *text = source->text;
  size_t from = at, end = at, before = 0, after = 0;
  while (from > 0 && at - from < CONTEXT && !is_line_end(text[from - 1])) --from;
  while (end < source->size && end - at < CONTEXT && !is_line_end(text[end])) ++end;
  if (from > 0 && !is_line_end(text[from - 1])) {
    while (from < at && RTRS_IS_CONTINUATION(text[from])) ++from;
    to = show(to, "...", 3, &before);
  }
  while (end > at && end < source->size && RTRS_IS_CONTINUATION(text[end])) --end;
  to = show(to, text + from, at - from, &before);
  to = show(to, text + at, end - at, &after);
  if (end < source->size && !is_line_end(text[end])) to = show(to, "...", 3, &after);
  *to = '\0';
  return before;
}

void rtrs_describe_place(const rtrs_source *source, unsigned place, char *text) {
  const size_t at = source->start + place;
  (void)sprintf(text, "%.300s:%lu:%lu", source->name, line_of(source, at),
                (unsigned long)columns_before(source, at) + 1);
}

void rtrs_source_error(rtrs_engine *e, const rtrs_source *source, unsigned place,
                       const char *format, ...) {
  const size_t at = source->start + place;
  char cause[400], line[2 * CONTEXT + 8];
  const size_t indent = excerpt(source, at, line);
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  rtrs_raise(e, RTRS_FAULT_INPUT, "%.*s:%lu:%lu: error: %s\n  %s\n  %*s^", LONGEST_NAME,
             source->name, line_of(source, at), (unsigned long)columns_before(source, at) + 1,
             cause, line, (int)indent, "");
}
