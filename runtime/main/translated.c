#include "main/translated.h"

#include <string.h>

#include "text/reader.h"

static int is_among(int c, const char *bytes) { return c > 0 && strchr(bytes, c) != NULL; }

static int ends_line(int c) { return c < 0 || c == '\n' || c == '\r'; }

static int starts_comment(rtrs_engine *e, rtrs_source *source, size_t at) {
  const int c = RTRS_PEEK(e, source, at);
  return is_among(c, "*-") && RTRS_PEEK(e, source, at + 1) == c &&
         RTRS_PEEK(e, source, at + 2) == c;
}

/* The bytes up to the first line end outside brackets. */
static size_t measure_line(rtrs_engine *e, rtrs_source *source, int *is_blank) {
  size_t at, depth = 0;
  int c, before = ' ', in_string = 0, in_comment = 0;
  *is_blank = 1;
  for (at = 0; (c = RTRS_PEEK(e, source, at)) >= 0; ++at, before = c) {
    if (ends_line(c)) {
      if (depth == 0) break;
      in_string = in_comment = 0;
    }
    if (!in_string && !in_comment && is_among(before, " \t\r\n()[]{},")) {
      in_comment = starts_comment(e, source, at) ||
                   (c == '%' && is_among(RTRS_PEEK(e, source, at + 1), "% ") && *is_blank);
    }
    if (in_comment) continue;
    if (!is_among(c, " \t")) *is_blank = 0;
    if (c == (in_string ? '\\' : '`')) {
      at += !ends_line(RTRS_PEEK(e, source, at + 1));
    } else if (c == '"') {
      in_string = !in_string;
    } else if (!in_string) {
      depth += is_among(c, "([{");
      depth -= depth > 0 && is_among(c, ")]}");
    }
  }
  return at;
}

static void skip(rtrs_source *source, size_t size) {
  for (; size > 0; --size, ++source->at) {
    const char c = source->text[source->at];
    source->line +=
        c == '\r' || (c == '\n' && !(source->at && source->text[source->at - 1] == '\r'));
  }
}

typedef struct trial {
  rtrs_source line;
  size_t terms;
} trial;

static void read_all(rtrs_engine *e, void *data) {
  trial *t = data;
  while (rtrs_read_term(e, &t->line)) ++t->terms;
}

/* Reads the next bytes as terms in prefix form, and counts them. Gives -1 if they are not that. */
static long read_prefix_form(rtrs_engine *e, const rtrs_source *source, size_t size) {
  trial t;
  rtrs_fault fault;
  rtrs_source_from_memory(&t.line, source->name, source->text + source->at, size);
  t.terms = 0;
  fault = rtrs_protect(e, read_all, &t);
  if (fault && fault != RTRS_FAULT_INPUT) rtrs_raise_again(e);
  if (fault || t.terms != 1) rtrs_clear_input(e);
  return fault ? -1 : (long)t.terms;
}

/* Prefix form would take it for a list, which these notations don't have. */
static int is_list(const rtrs_source *source, size_t size) {
  const char *at = source->text + source->at;
  for (; size > 1 && is_among(*at, " \t"); --size) ++at;
  return *at == '[';
}

/* Gives 0 if the line is not in the host's notation. */
static int read_by_host(rtrs_engine *e, const rtrs_source *source, size_t size,
                        const rtrs_host *host, int must) {
  const char *result;
  /* The host takes time to place a message, so it is given the true line only when it must. */
  const int done = host->translate(host->data, source->name, must ? source->line : 1,
                                   source->text + source->at, size, &result);
  if (!done && must) rtrs_raise(e, RTRS_FAULT_INPUT, "%.1000s", result);
  if (done) rtrs_read_one(e, "<prefix form>", result, strlen(result));
  return done;
}

int rtrs_read_translated(rtrs_engine *e, rtrs_source *source, const rtrs_host *host, size_t *left) {
  while (*left == 0) {
    int is_blank;
    size_t size;
    long terms = 0;
    source->start = source->at;
    source->start_line = source->line;
    if (RTRS_PEEK(e, source, 0) < 0) return 0;
    size = measure_line(e, source, &is_blank);
    if (!is_blank) terms = is_list(source, size) ? -1 : read_prefix_form(e, source, size);
    if (terms == 0) {
      skip(source, size ? size : 1);
    } else if (terms == 1 || read_by_host(e, source, size, host, 0) ||
               (terms < 0 && read_by_host(e, source, size, host, 1))) {
      skip(source, size);
      return 1;
    } else {
      *left = (size_t)terms;
    }
  }
  --*left;
  return rtrs_read_term(e, source);
}
