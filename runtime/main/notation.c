#include "main/notation.h"

#include <string.h>

#include "text/reader.h"

static int is_digit(int c) { return c >= '0' && c <= '9'; }
static int is_among(int c, const char *bytes) { return c > 0 && strchr(bytes, c) != NULL; }

/* The bytes up to and with the first line end outside brackets. */
static size_t measure_line(rtrs_engine *e, rtrs_source *source, unsigned long *lines) {
  size_t at, depth = 0, holes = 0;
  int c, closer = 0;
  for (at = 0; (c = RTRS_PEEK(e, source, at)) >= 0; ++at) {
    if (c == '\n' || (c == '\r' && RTRS_PEEK(e, source, at + 1) != '\n')) {
      ++*lines;
      closer = 0;
      if (depth == 0) return at + 1;
    } else if (closer == '\n') {
      continue;
    } else if (closer && c == '\\') {
      const int next = RTRS_PEEK(e, source, at + 1);
      at += next > ' ';
      if (next == '{' && closer == '"') closer = 0, ++holes;
    } else if (closer) {
      if (c == closer) closer = 0;
    } else if (c == '}' && holes > 0) {
      closer = '"', --holes;
    } else if (is_among(c, "\"|%")) {
      closer = c == '%' ? '\n' : c;
    } else {
      depth += c == '(' || c == '[';
      depth -= depth > 0 && (c == ')' || c == ']');
    }
  }
  return at;
}

/* It errs towards yes, which only costs time. */
static int may_have_notation(rtrs_text text) {
  size_t i;
  for (i = 0; i < text.size; ++i) {
    const char c = text.bytes[i];
    const int before = i > 0 ? text.bytes[i - 1] : ',';
    const int after = i + 1 < text.size ? text.bytes[i + 1] : 0;
    if (is_among(c, "+*<>=!&/{")) return 1;
    if (is_among(c, " \t\n") && after && !is_among(before, ",([ \t\n")) return 1;
    if (c == '-' && !(is_digit(after) && is_among(before, ",([ "))) return 1;
    if (is_digit(before) && is_among(c, "xb_")) return 1;
  }
  return 0;
}

rtrs_text rtrs_without_notation(rtrs_engine *e, const rtrs_host *host, const char *name,
                                unsigned long line, rtrs_text text) {
  if (host && host->translate && may_have_notation(text) &&
      !host->translate(host->data, name, line, &text)) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "%.1000s", text.bytes);
  }
  return text;
}

int rtrs_read_with_notation(rtrs_engine *e, rtrs_source *source, rtrs_source *line,
                            const rtrs_host *host) {
  while (!line->text || !rtrs_read_term(e, line)) {
    rtrs_text text;
    line->text = NULL; /* the window that it lies in may shift */
    source->start = source->at;
    source->start_line = source->line;
    text.size = measure_line(e, source, &source->line);
    if (text.size == 0) return 0;
    text.bytes = source->text + source->at;
    source->at += text.size;
    text = rtrs_without_notation(e, host, source->name, source->start_line, text);
    rtrs_source_from_memory(line, source->name, text.bytes, text.size);
    line->line = line->start_line = source->start_line;
  }
  return 1;
}
