#include "text/mixfix_input.h"

#include <string.h>

#include "program_tables.h"
#include "text/mixfix_parser.h"
#include "text/reader.h"

typedef struct line {
  rtrs_source *source; /* at its start */
  size_t size;
  int is_blank;
  int is_mixfix; /* two things stand side by side in it, as they never do in one prefix term */
  size_t prefix_terms;
} line;

int rtrs_has_grammar(const rtrs_program *program) {
  return program->notation == RTRS_NOTATION_MIXFIX && rtrs_find_table(program, RTRS_GRAMMAR_TABLE);
}

static int is_among(int c, const char *bytes) { return c > 0 && strchr(bytes, c) != NULL; }

static int ends_line(int c) { return c < 0 || c == '\n' || c == '\r'; }

static int is_space(int c) { return c == ' ' || c == '\t' || ends_line(c); }

static int starts_comment(rtrs_engine *e, const line *l, size_t at) {
  const int c = RTRS_PEEK(e, l->source, at);
  if (c == '%') return l->is_blank && is_among(RTRS_PEEK(e, l->source, at + 1), "% ");
  return (c == '*' || c == '-') && RTRS_PEEK(e, l->source, at + 1) == c &&
         RTRS_PEEK(e, l->source, at + 2) == c;
}

static size_t byte_order_mark_size(rtrs_engine *e, rtrs_source *source) {
  const int has_mark = RTRS_PEEK(e, source, 0) == 0xEF && RTRS_PEEK(e, source, 1) == 0xBB &&
                       RTRS_PEEK(e, source, 2) == 0xBF;
  return has_mark ? 3 : 0;
}

/* Up to the first line end outside brackets. */
static void measure(rtrs_engine *e, rtrs_source *source, line *l) {
  size_t at, depth = 0;
  int c, before = ' ', last = '(', in_string = 0, in_comment = 0;
  l->source = source;
  l->is_blank = 1;
  l->is_mixfix = 0;
  for (at = byte_order_mark_size(e, source); (c = RTRS_PEEK(e, source, at)) >= 0;
       ++at, before = c) {
    if (ends_line(c)) {
      if (depth == 0) break;
      in_string = in_comment = 0;
    }
    if (in_comment || is_space(c)) continue;
    if (!in_string) {
      in_comment = (c == '%' || c == '*' || c == '-') &&
                   (is_space(before) || is_among(before, "()[]{},")) && starts_comment(e, l, at);
      if (in_comment) continue;
      if (last != '(' && last != ',' && c != '(' && c != ',' && c != ')') {
        l->is_mixfix |= is_space(before);
      }
      l->is_mixfix |= c == '[';
    }
    l->is_blank = 0;
    last = c;
    if (c == (in_string ? '\\' : '`')) {
      at += !ends_line(RTRS_PEEK(e, source, at + 1));
    } else if (c == '"') {
      in_string = !in_string;
    } else if (!in_string) {
      depth += c == '(' || c == '[' || c == '{';
      depth -= depth > 0 && (c == ')' || c == ']' || c == '}');
    }
  }
  l->size = at;
}

static void skip(rtrs_source *source, size_t size) {
  for (; size > 0; --size, ++source->at) {
    const char c = source->text[source->at];
    source->line +=
        c == '\r' || (c == '\n' && !(source->at && source->text[source->at - 1] == '\r'));
  }
}

/* Whether the action found no fault in the text. If it did, the input is as it was. */
static int succeeds(rtrs_engine *e, rtrs_action *action, void *data) {
  const rtrs_input_mark mark = rtrs_mark_input(e);
  const rtrs_fault fault = rtrs_protect(e, action, data);
  if (fault) rtrs_cut_input(e, mark);
  if (fault && fault != RTRS_FAULT_INPUT) rtrs_raise_again(e);
  return !fault;
}

static void read_mixfix(rtrs_engine *e, void *data) {
  const line *l = data;
  rtrs_parse_mixfix(e, l->source, l->size, 0);
}

/* Counts the terms, and keeps them only if there is one. */
static void read_prefix_terms(rtrs_engine *e, void *data) {
  line *l = data;
  const rtrs_input_mark mark = rtrs_mark_input(e);
  rtrs_source text;
  rtrs_source_from_memory(&text, l->source->name, l->source->text + l->source->at, l->size);
  for (l->prefix_terms = 0; rtrs_read_prefix_term(e, &text);) {
    if (++l->prefix_terms > 1) rtrs_cut_input(e, mark);
  }
}

/* Prefix form would take it for a list, which these notations don't have. */
static int starts_with_list(const line *l) {
  const char *at = l->source->text + l->source->at;
  size_t size;
  for (size = l->size; size > 1 && is_space(*at); --size) ++at;
  return *at == '[';
}

/* Gives the number of its terms. If that is 1, the term has been added to the input. */
static size_t read_line(rtrs_engine *e, line *l) {
  char message[RTRS_MESSAGE_SIZE];
  if (!l->is_mixfix && succeeds(e, read_prefix_terms, l) && l->prefix_terms == 1) return 1;
  if (succeeds(e, read_mixfix, l)) return 1;
  memcpy(message, e->message, sizeof message);
  if (!starts_with_list(l) && succeeds(e, read_prefix_terms, l)) return l->prefix_terms;
  rtrs_raise(e, RTRS_FAULT_INPUT, "%s", message);
}

static int reads_as_one_term(rtrs_engine *e, rtrs_source *source) {
  line whole;
  whole.source = source;
  whole.size = source->size;
  if (source->descriptor >= 0 || source->at > 0 || !memchr(source->text, '\n', source->size) ||
      !succeeds(e, read_mixfix, &whole)) {
    return 0;
  }
  skip(source, source->size);
  return 1;
}

int rtrs_read_mixfix_term(rtrs_engine *e, rtrs_source *source) {
  if (reads_as_one_term(e, source)) return 1;
  while (source->terms_left_in_line == 0) {
    line next;
    size_t terms;
    source->start = source->at;
    source->start_line = source->line;
    if (RTRS_PEEK(e, source, 0) < 0) return 0;
    measure(e, source, &next);
    if (source->frozen && source->starved) return 0;
    terms = next.is_blank ? 0 : read_line(e, &next);
    if (terms > 1) {
      source->terms_left_in_line = terms;
    } else {
      skip(source, next.size ? next.size : 1);
      if (terms == 1) return 1;
    }
  }
  if (!rtrs_read_prefix_term(e, source) || (source->frozen && source->starved)) return 0;
  --source->terms_left_in_line;
  return 1;
}

void rtrs_read_whole_mixfix(rtrs_engine *e, rtrs_source *source, unsigned variable,
                            rtrs_action *read_prefix_form, void *data) {
  const rtrs_source unread = *source;
  line first;
  measure(e, source, &first);
  if ((first.is_blank || !starts_with_list(&first)) && succeeds(e, read_prefix_form, data)) return;
  *source = unread;
  rtrs_parse_mixfix(e, source, source->size, variable);
}
