/* Answers of hundreds of megabytes are common here, so the loop below copies prepared names with
   one wide store each, and keeps a count in place of the closing brackets of last arguments. */
#include "text/printer.h"

#include <string.h>

#include "text/library.h"
#include "text/names.h"
#include "values/floats.h"
#include "values/unicode.h"
#include "values/values.h"

#define STORE 32 /* bytes; at most RTRS_OUTPUT_ROOM */
#define PHRASE_BITS 8
#define KEPT_FRAMES ((size_t)1 << 12)

/* A program symbol's name with its opening bracket, repeated as often as it fits. */
typedef struct spelling {
  char text[STORE];
  unsigned size; /* 0 if it doesn't fit */
  unsigned copies;
  unsigned arity;
} spelling;

/* The whole text of an immediate that was printed lately, which saves unpacking it again. */
typedef struct phrase {
  rtrs_word term;
  size_t size; /* 0 if it doesn't fit */
  char text[48];
} phrase;

/* A term that has more to print after the current argument. */
typedef struct frame {
  rtrs_word term;
  size_t next, arity;
  size_t closers; /* the ')' to print after its arguments, or after its ']' */
  unsigned chain; /* if not 0, `term` is the list of this associative symbol's operands */
} frame;

typedef struct printer {
  spelling *spellings;
  int ready, has_chains;
  frame *frames;
  size_t frame_capacity;
  rtrs_output scratch;
  phrase phrases[1 << PHRASE_BITS];
} printer;

static const spelling closing = {
    {')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')',
     ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')', ')'},
    1,
    STORE,
    0};

void rtrs_print_name(rtrs_engine *e, rtrs_output *out, unsigned symbol) {
  const char *name = rtrs_symbol_info_of(e, symbol)->name;
  if (rtrs_is_tuple(e, symbol) && rtrs_has_library(e->machine.program)) return;
  if (!rtrs_needs_bars(e, symbol)) {
    rtrs_output_text(e, out, name);
    return;
  }
  rtrs_output_char(e, out, '|');
  for (; *name; ++name) {
    if (*name == '|' || *name == '\\') rtrs_output_char(e, out, '\\');
    rtrs_output_char(e, out, *name);
  }
  rtrs_output_char(e, out, '|');
}

static void print_escape(rtrs_engine *e, rtrs_output *out, unsigned char c) {
  static const char meanings[] = "\a\b\f\n\r\t\v\\\"", letters[] = "abfnrtv\\\"";
  const char *meaning = memchr(meanings, c, sizeof meanings - 1);
  int shift;
  rtrs_output_char(e, out, '\\');
  if (meaning) {
    rtrs_output_char(e, out, letters[meaning - meanings]);
    return;
  }
  for (shift = 6; shift >= 0; shift -= 3) rtrs_output_char(e, out, (char)('0' + (c >> shift & 7)));
}

void rtrs_print_quoted(rtrs_engine *e, rtrs_output *out, const char *bytes, size_t size) {
  size_t plain = 0, at = 0;
  rtrs_output_char(e, out, '"');
  while (at < size) {
    unsigned long code = (unsigned char)bytes[at];
    const size_t length = code < 0x80 ? 1 : rtrs_decode_utf8(bytes + at, size - at, &code);
    if (length > 0 && code >= ' ' && code != '"' && code != '\\' && code != 0x7F) {
      at += length;
    } else {
      rtrs_output_bytes(e, out, bytes + plain, at - plain);
      print_escape(e, out, (unsigned char)bytes[at]);
      plain = ++at;
    }
  }
  rtrs_output_bytes(e, out, bytes + plain, size - plain);
  rtrs_output_char(e, out, '"');
}

void rtrs_print_value(rtrs_engine *e, rtrs_output *out, rtrs_word value) {
  rtrs_string string;
  if (rtrs_open_string(&string, value)) {
    rtrs_print_quoted(e, out, string.bytes, string.size);
  } else {
    size_t size;
    const char *digits = rtrs_integer_text(e, value, &size);
    rtrs_output_bytes(e, out, digits, size);
  }
}

int rtrs_print_float(rtrs_engine *e, rtrs_output *out, rtrs_word term) {
  char text[RTRS_FLOAT_TEXT_SIZE];
  double value;
  if (rtrs_view_arity(e, term) != 2 ||
      !rtrs_float_from_fields(rtrs_as_written(rtrs_view_argument(e, term, 0)),
                              rtrs_as_written(rtrs_view_argument(e, term, 1)), &value)) {
    return 0;
  }
  rtrs_float_text(value, text);
  rtrs_output_text(e, out, text);
  return 1;
}

static void print_opening(rtrs_engine *e, rtrs_output *out, unsigned symbol) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
  /* Maude's names have backquotes where they need them. */
  if (e->machine.program->notation == RTRS_NOTATION_MIXFIX) {
    rtrs_output_text(e, out, info->name);
  } else {
    rtrs_print_name(e, out, symbol);
  }
  if (info->arity > 0) rtrs_output_char(e, out, '(');
}

static printer *printer_of(rtrs_engine *e) {
  printer *p = RTRS_SLOT(e, RTRS_SLOT_PRINTER, printer, NULL);
  const rtrs_program *program = e->machine.program;
  unsigned i;
  if (p->ready) return p;
  p->spellings = rtrs_realloc(e, p->spellings, (program->symbol_count + 1) * sizeof(spelling));
  memset(p->spellings, 0, program->symbol_count * sizeof(spelling));
  for (i = 0; i < program->symbol_count; ++i) {
    spelling *s = &p->spellings[i];
    p->scratch.size = 0;
    print_opening(e, &p->scratch, RTRS_FIRST_SYMBOL + i);
    s->arity = program->symbols[i].arity;
    p->has_chains |= rtrs_chain_operator(e, RTRS_FIRST_SYMBOL + i) != 0;
    if (RTRS_HAS_SYNTAX(&program->symbols[i], RTRS_SYNTAX_FLOAT)) continue;
    s->size = p->scratch.size <= STORE ? (unsigned)p->scratch.size : 0;
    for (; s->size > 0 && (s->copies + 1) * s->size <= STORE; ++s->copies) {
      memcpy(s->text + (size_t)s->copies * s->size, p->scratch.bytes, s->size);
    }
  }
  p->ready = 1;
  return p;
}

rtrs_output *rtrs_printer_scratch(rtrs_engine *e) { return &printer_of(e)->scratch; }

static void put_repeated(rtrs_engine *e, rtrs_output *out, const spelling *s, size_t count) {
  const size_t step = (size_t)s->copies * s->size;
  char text[STORE];
  memcpy(text, s->text, STORE);
  for (;;) {
    char *at, *last;
    if (out->capacity - out->size < STORE) rtrs_output_make_room(e, out);
    at = out->bytes + out->size;
    last = out->bytes + out->capacity - STORE;
    for (; count > s->copies && at <= last; count -= s->copies, at += step) memcpy(at, text, STORE);
    out->size = (size_t)(at - out->bytes);
    if (at <= last) {
      memcpy(at, text, STORE);
      out->size += count * s->size;
      return;
    }
  }
}

#define PUT(e, out, s, count)                                                    \
  (RTRS_LIKELY((count) <= (s)->copies && (out)->capacity - (out)->size >= STORE) \
       ? (void)(memcpy((out)->bytes + (out)->size, (s)->text, STORE),            \
                (out)->size += (size_t)(count) * (s)->size)                      \
       : put_repeated(e, out, s, count))

static const spelling *spelling_of(const printer *p, const rtrs_program *program, unsigned symbol) {
  const unsigned index = symbol - RTRS_FIRST_SYMBOL;
  return index < program->symbol_count && p->spellings[index].size ? &p->spellings[index] : NULL;
}

static int append(phrase *to, const char *text, size_t size) {
  if (size > sizeof to->text - to->size) return 0;
  memcpy(to->text + to->size, text, size);
  to->size += size;
  return 1;
}

/* The phrase's room bounds the recursion. Input's own symbols come and go, so they don't fit. */
static int spell(rtrs_engine *e, const printer *p, phrase *to, rtrs_word term) {
  const spelling *s = spelling_of(p, e->machine.program, rtrs_view_symbol(e, term));
  unsigned i;
  if (!s || !append(to, s->text, s->size)) return 0;
  for (i = 0; i < s->arity; ++i) {
    if (!spell(e, p, to, rtrs_view_argument(e, term, i))) return 0;
    if (!append(to, i + 1 < s->arity ? "," : ")", 1)) return 0;
  }
  return 1;
}

static int put_phrase(rtrs_engine *e, printer *p, rtrs_output *out, rtrs_word term) {
  const rtrs_word factor = (rtrs_word)0x9E3779B9UL << 16 << 16 | 0x7F4A7C15UL;
  phrase *known = &p->phrases[term * factor >> (RTRS_WORD_BITS - PHRASE_BITS)];
  if (RTRS_UNLIKELY(known->term != term)) {
    known->term = term;
    known->size = 0;
    if (!spell(e, p, known, term)) known->size = 0;
  }
  if (known->size == 0) return 0;
  if (RTRS_UNLIKELY(out->capacity - out->size < sizeof known->text)) rtrs_output_make_room(e, out);
  memcpy(out->bytes + out->size, known->text, sizeof known->text);
  out->size += known->size;
  return 1;
}

/* Prints a term up to its first argument, and gives the number of those. A numeral's successors
   are printed at once, and added to `closers`. */
static size_t print_top(rtrs_engine *e, printer *p, rtrs_output *out, rtrs_word term,
                        size_t *closers) {
  const rtrs_program *program = e->machine.program;
  const spelling *s;
  unsigned symbol;
  if (RTRS_IS_NODE(term)) {
    symbol = RTRS_SYMBOL_OF_NODE(e, term);
  } else if (RTRS_TAG(term) == RTRS_KIND_TAG(RTRS_CONSTANT_KIND)) {
    symbol = RTRS_STORED_SYMBOL(program, RTRS_PAYLOAD(term));
  } else if (RTRS_IS_SMALL(term)) {
    symbol = RTRS_SYMBOL_BIG_INTEGER;
  } else if (RTRS_IS_CHUNK(term)) {
    symbol = RTRS_SYMBOL_STRING;
  } else {
    const rtrs_layout *layout = &program->layouts[(RTRS_TAG(term) >> 1) - 1];
    if (layout->form == RTRS_COUNT && (s = spelling_of(p, program, layout->symbol)) != NULL) {
      PUT(e, out, s, RTRS_PAYLOAD(term));
      *closers += RTRS_PAYLOAD(term);
      term = RTRS_TAG(term);
    }
    if (put_phrase(e, p, out, term)) return 0;
    symbol = rtrs_view_symbol(e, term);
  }
  if ((s = spelling_of(p, program, symbol)) != NULL) {
    PUT(e, out, s, 1U);
    *closers += s->arity > 0;
    return s->arity;
  }
  if (symbol == RTRS_SYMBOL_LIST) {
    rtrs_output_text(e, out, RTRS_LIST_LENGTH(term) == RTRS_SMALL(0) ? "[]" : "[");
  } else if (symbol < RTRS_FIRST_SYMBOL) {
    rtrs_print_value(e, out, term);
    return 0;
  } else if (RTRS_HAS_SYNTAX(rtrs_symbol_info_of(e, symbol), RTRS_SYNTAX_FLOAT) &&
             rtrs_print_float(e, out, term)) {
    return 0;
  } else {
    print_opening(e, out, symbol);
    *closers += rtrs_view_arity(e, term) > 0;
  }
  return rtrs_view_arity(e, term);
}

static rtrs_word argument_of(rtrs_engine *e, rtrs_word term, size_t index) {
  const rtrs_word argument = RTRS_IS_NODE(term) && RTRS_NODE(term)[0] != RTRS_LIST_HEADER
                                 ? RTRS_NODE(term)[1 + index]
                                 : rtrs_view_argument(e, term, index);
  return RTRS_HAS_HEADER(argument, RTRS_SUSPENSION_HEADER) ? rtrs_as_written(argument) : argument;
}

static void put_char(rtrs_engine *e, rtrs_output *out, char c) {
  if (RTRS_UNLIKELY(out->size == out->capacity)) rtrs_output_make_room(e, out);
  out->bytes[out->size++] = c;
}

static void print_all(rtrs_engine *e, printer *p, rtrs_output *out, rtrs_word term) {
  size_t depth = 0, closers = 0;
  for (;;) {
    size_t arity = print_top(e, p, out, term, &closers);
    const unsigned chain = p->has_chains ? rtrs_chain_operator(e, rtrs_view_symbol(e, term)) : 0;
    frame *top;
    if (chain) arity = rtrs_view_arity(e, term = argument_of(e, term, 0));
    if (arity > 1 || (arity == 1 && !chain && RTRS_IS_LIST(term))) {
      if (depth == p->frame_capacity) {
        p->frames = rtrs_grow(e, p->frames, &p->frame_capacity, depth + 1, sizeof(frame));
      }
      top = &p->frames[depth++];
      top->term = term;
      top->next = 1;
      top->arity = arity;
      top->closers = closers;
      top->chain = chain;
      closers = 0;
    }
    if (arity > 0) {
      term = argument_of(e, term, 0);
      continue;
    }
    for (;; --depth) {
      PUT(e, out, &closing, closers);
      if (depth == 0) return;
      top = &p->frames[depth - 1];
      if (top->next < top->arity) break;
      put_char(e, out, ']');
      closers = top->closers;
    }
    put_char(e, out, ',');
    term = argument_of(e, top->term, top->next++);
    closers = 0;
    if (top->chain && top->next < top->arity) {
      print_opening(e, out, top->chain);
      top->closers++;
    } else if (top->next == top->arity && (top->chain || !RTRS_IS_LIST(top->term))) {
      closers = top->closers;
      --depth;
    }
  }
}

void rtrs_print_term(rtrs_engine *e, rtrs_output *out, rtrs_word term) {
  printer *p = printer_of(e);
  volatile rtrs_word root = term; /* the collector doesn't see the frames */
  print_all(e, p, out, rtrs_as_written(root));
  (void)root;
  if (p->frame_capacity > KEPT_FRAMES) {
    rtrs_free(e, p->frames);
    p->frames = NULL;
    p->frame_capacity = 0;
  }
}
