#include "text/reader.h"

#include "text/branches.h"
#include "text/library.h"
#include "text/mcrl2.h"
#include "text/mixfix_input.h"
#include "text/names.h"
#include "text/resolver.h"
#include "text/sorts.h"

#define OPERAND_LIMIT (1UL << 29)
#define RETRACTED RTRS_OP(RTRS_OP_END, 1)
#define KEPT_CAPACITY ((size_t)1 << 16) /* larger arrays are given back after use */

/* A bracket that is open. A deep term has millions, so it is small. */
typedef struct frame {
  unsigned place;
  unsigned name_size : 31, barred : 1; /* a list has no name; nor has a tuple, which is barred */
  unsigned count;
} frame;

typedef struct reader {
  rtrs_input input;
  size_t code_capacity;
  size_t term_start; /* in the code */
  unsigned *places;  /* from term_start on; only for sorted programs */
  size_t place_capacity;
  frame *frames;
  size_t depth, frame_capacity;
  unsigned *bound; /* the variables with values, which are the first of input.words */
  size_t bound_count, bound_capacity;
  rtrs_resolver resolver;
  rtrs_scanner scanner;
  int has_grammar, skips_branches;
  rtrs_mcrl2_reader mcrl2; /* in use if it has the resolver */
} reader;

static reader *reader_of(rtrs_engine *e) {
  reader *r = RTRS_SLOT(e, RTRS_SLOT_READER, reader, NULL);
  if (!r->scanner.e) {
    rtrs_roots_open(e, &r->input.words);
    rtrs_scanner_open(e, &r->scanner);
    r->resolver.scanner = &r->scanner;
    r->resolver.has_library = rtrs_has_library(e->machine.program);
    r->has_grammar = rtrs_has_grammar(e->machine.program);
    r->skips_branches = r->has_grammar && rtrs_needs_skips(e);
    if (rtrs_is_mcrl2(e->machine.program)) r->mcrl2.resolver = &r->resolver;
    r->resolver.declared_only =
        r->mcrl2.resolver || e->machine.program->flags & RTRS_PROGRAM_SORTED;
  }
  return r;
}

static int is_sorted(const rtrs_engine *e) {
  return (e->machine.program->flags & RTRS_PROGRAM_SORTED) != 0;
}

static void *trimmed(rtrs_engine *e, void *block, size_t *capacity) {
  if (*capacity <= KEPT_CAPACITY) return block;
  rtrs_free(e, block);
  *capacity = 0;
  return NULL;
}

static void emit(reader *r, enum rtrs_operation operation, size_t operand, unsigned place) {
  rtrs_engine *e = r->scanner.e;
  const size_t index = r->input.size - r->term_start;
  if (operand >= OPERAND_LIMIT) rtrs_raise_out_of_memory(e);
  if (r->input.size == r->code_capacity) {
    r->input.code =
        rtrs_grow(e, r->input.code, &r->code_capacity, r->input.size + 1, sizeof(unsigned));
  }
  if (is_sorted(e)) {
    if (index == r->place_capacity) {
      r->places = rtrs_grow(e, r->places, &r->place_capacity, index + 1, sizeof(unsigned));
    }
    r->places[index] = place;
  }
  r->input.code[r->input.size++] = RTRS_OP(operation, operand);
}

static void emit_name(reader *r, const rtrs_token *token, unsigned arity, int may_be_variable) {
  int is_variable = may_be_variable;
  const unsigned symbol = rtrs_resolve(&r->resolver, token, arity, &is_variable);
  emit(r, is_variable ? RTRS_OP_BUILD : RTRS_OP_APPLY, symbol, token->place);
}

static void emit_literal(reader *r, const rtrs_token *token) {
  rtrs_engine *e = r->scanner.e;
  const rtrs_text text = rtrs_token_text(&r->scanner, token);
  emit(r, RTRS_OP_CONSTANT, r->input.words.count, token->place);
  rtrs_roots_push(e, &r->input.words,
                  token->form == RTRS_NUMERAL ? rtrs_integer_from_text(e, text.bytes, text.size)
                                              : rtrs_string_from_bytes(e, text.bytes, text.size));
}

static void emit_constant(reader *r, const rtrs_token *token) {
  const unsigned quote = rtrs_quoting_symbol(&r->resolver, token);
  if (quote) {
    rtrs_token text = *token;
    ++text.place;
    --text.size;
    emit_literal(r, &text);
    emit(r, RTRS_OP_APPLY, quote, token->place);
  } else {
    emit_name(r, token, 0, token->form == RTRS_BARE_NAME);
  }
}

/* ---- Brackets ---- */

typedef struct parse {
  reader *r;
  rtrs_source *source;
  enum rtrs_skip outside; /* what may be skipped outside all brackets */
  unsigned end;           /* the place after the last token */
} parse;

static int next_byte(parse *p, int inside) {
  const rtrs_source *source = p->source;
  p->end = RTRS_PLACE(source);
  if (source->at < source->size && (signed char)source->text[source->at] > '%') {
    return source->text[source->at];
  }
  return rtrs_skip_space(&p->r->scanner, inside ? RTRS_SKIP_LINES : p->outside);
}

static void open_bracket(parse *p, unsigned place, const rtrs_token *name) {
  reader *r = p->r;
  frame *top;
  if (r->depth == r->frame_capacity) {
    r->frames = rtrs_grow(r->scanner.e, r->frames, &r->frame_capacity, r->depth + 1, sizeof(frame));
  }
  top = &r->frames[r->depth++];
  top->place = place;
  top->name_size = name ? name->size : 0;
  top->barred = name && name->form == RTRS_BARRED_NAME;
  top->count = 0;
  ++p->source->at;
}

static frame *top_of(const parse *p) { return &p->r->frames[p->r->depth - 1]; }
static int closer_of(const frame *open) { return open->name_size || open->barred ? ')' : ']'; }

static void refuse_end(parse *p) {
  const frame *top = top_of(p);
  rtrs_source_error(p->r->scanner.e, p->source, top->place,
                    "the input ends before the '%c' that closes this %s", closer_of(top),
                    closer_of(top) == ')' ? "term" : "list");
}

/* Each step gives the next. */
enum step { AT_TERM, AFTER_OPENING, AT_CLOSING, AFTER_TERM, FINISHED };

static enum step at_term(parse *p) {
  reader *r = p->r;
  const int c = next_byte(p, 1);
  rtrs_token token;
  if (c < 0 && r->depth > 0) refuse_end(p);
  if (c == '[') {
    open_bracket(p, RTRS_PLACE(p->source), NULL);
    return AFTER_OPENING;
  }
  if (c == '(' && r->resolver.has_library) {
    open_bracket(p, RTRS_PLACE(p->source), NULL);
    top_of(p)->barred = 1;
    return AT_TERM;
  }
  rtrs_scan_token(&r->scanner, &token);
  if (token.form == RTRS_NUMERAL || token.form == RTRS_QUOTED_STRING) {
    emit_literal(r, &token);
    next_byte(p, r->depth > 0);
  } else if (next_byte(p, r->depth > 0) == '(') {
    open_bracket(p, token.place, &token);
    return AFTER_OPENING;
  } else {
    emit_constant(r, &token);
  }
  return AFTER_TERM;
}

static enum step at_closing(parse *p) {
  reader *r = p->r;
  const frame *top = top_of(p);
  rtrs_token name;
  ++p->source->at;
  if (next_byte(p, r->depth > 1) == '(' && top->name_size) { /* f(a)(b) is f(a, b) */
    ++p->source->at;
    return AFTER_OPENING;
  }
  --r->depth;
  if (top->name_size) {
    name.place = top->place;
    name.size = top->name_size;
    name.form = top->barred ? RTRS_BARRED_NAME : RTRS_BARE_NAME;
    emit_name(r, &name, top->count, 0);
  } else if (!top->barred) {
    emit(r, RTRS_OP_LIST, top->count, top->place);
  } else if (top->count > 1) {
    emit(r, RTRS_OP_APPLY, rtrs_tuple_symbol(r->scanner.e, top->count), top->place);
  }
  return AFTER_TERM;
}

/* The space after the term has been skipped. */
static enum step after_term(parse *p) {
  const int c = RTRS_PEEK(p->r->scanner.e, p->source, 0);
  frame *top;
  if (p->r->depth == 0) {
    const int is_apart = c < 0 || c == '\n' || c == '\r' || RTRS_PLACE(p->source) > p->end;
    if (!is_apart || c == ')' || c == ']' || c == ',' || c == '(') {
      rtrs_expected(&p->r->scanner, "the end of the term");
    }
    return FINISHED;
  }
  top = top_of(p);
  ++top->count;
  if (c == closer_of(top)) return AT_CLOSING;
  if (c < 0) refuse_end(p);
  if (c != ',') rtrs_expected(&p->r->scanner, closer_of(top) == ')' ? "',' or ')'" : "',' or ']'");
  ++p->source->at;
  return AT_TERM;
}

static void parse_term(reader *r, enum rtrs_skip outside) {
  enum step step = AT_TERM;
  parse p;
  p.r = r;
  p.source = r->scanner.source;
  p.outside = outside;
  r->depth = 0;
  r->term_start = r->input.size;
  rtrs_resolver_start_term(&r->resolver);
  if (r->mcrl2.resolver) {
    rtrs_mcrl2_read(&r->mcrl2, outside);
    return;
  }
  while (step != FINISHED) {
    if (step == AT_TERM) step = at_term(&p);
    if (step == AFTER_OPENING) {
      step = next_byte(&p, 1) == closer_of(top_of(&p)) ? AT_CLOSING : AT_TERM;
    }
    if (step == AT_CLOSING) step = at_closing(&p);
    if (step == AFTER_TERM) step = after_term(&p);
  }
  r->frames = trimmed(r->scanner.e, r->frames, &r->frame_capacity);
}

/* ---- Whole terms ---- */

static void substitute(reader *r) {
  size_t at, i;
  for (at = r->term_start; at < r->input.size; ++at) {
    for (i = 0; i < r->bound_count; ++i) {
      if (r->input.code[at] == RTRS_OP(RTRS_OP_BUILD, r->bound[i])) {
        r->input.code[at] = RTRS_OP(RTRS_OP_CONSTANT, i);
      }
    }
  }
}

void rtrs_start_emitting(rtrs_engine *e) { reader_of(e)->term_start = reader_of(e)->input.size; }

void rtrs_emit_symbol(rtrs_engine *e, enum rtrs_operation operation, unsigned symbol) {
  emit(reader_of(e), operation, symbol, 0);
}

void rtrs_emit_at(rtrs_engine *e, enum rtrs_operation operation, size_t operand, unsigned place) {
  emit(reader_of(e), operation, operand, place);
}

void rtrs_emit_value_at(rtrs_engine *e, rtrs_word value, unsigned place) {
  reader *r = reader_of(e);
  rtrs_roots_push(e, &r->input.words, value);
  emit(r, RTRS_OP_CONSTANT, r->input.words.count - 1, place);
}

void rtrs_emit_value(rtrs_engine *e, rtrs_word value) { rtrs_emit_value_at(e, value, 0); }

rtrs_word rtrs_emitted_value(rtrs_engine *e, size_t index) {
  const rtrs_input *input = &reader_of(e)->input;
  return input->words.words[input->code[index] >> 3];
}

void rtrs_retract(rtrs_engine *e, size_t index) { reader_of(e)->input.code[index] = RETRACTED; }

void rtrs_finish_emitting(rtrs_engine *e) {
  reader *r = reader_of(e);
  if (r->bound_count > 0) substitute(r);
  if (r->skips_branches) {
    rtrs_skip_unchosen_branches(e, &r->input, &r->code_capacity, r->term_start);
    r->term_start = r->input.size;
  }
  emit(r, RTRS_OP_END, 0, 0);
  r->places = trimmed(e, r->places, &r->place_capacity);
}

rtrs_input_mark rtrs_mark_input(rtrs_engine *e) {
  rtrs_input_mark mark;
  mark.size = reader_of(e)->input.size;
  mark.word_count = reader_of(e)->input.words.count;
  return mark;
}

void rtrs_cut_input(rtrs_engine *e, rtrs_input_mark mark) {
  reader_of(e)->input.size = mark.size;
  reader_of(e)->input.words.count = mark.word_count;
}

/* `variable` is the one that the term is the value of, or 0. */
static void finish_term(rtrs_engine *e, reader *r, unsigned variable) {
  if (is_sorted(e)) {
    rtrs_read_code term;
    term.code = r->input.code + r->term_start;
    term.size = r->input.size - r->term_start;
    term.places = r->places;
    term.words = &r->input.words;
    term.source = r->scanner.source;
    if (variable) {
      rtrs_give_sort_of(e, variable, &term);
    } else {
      rtrs_check_sorts(e, &term, RTRS_ANY_SORT);
    }
  }
  rtrs_finish_emitting(e);
}

void rtrs_finish_checked_term(rtrs_engine *e, rtrs_source *source) {
  reader *r = reader_of(e);
  unsigned *code = r->input.code + r->term_start;
  size_t kept = 0, at;
  for (at = 0; at < r->input.size - r->term_start; ++at) {
    if (code[at] == RETRACTED) continue;
    if (is_sorted(e)) r->places[kept] = r->places[at];
    code[kept++] = code[at];
  }
  r->input.size = r->term_start + kept;
  r->scanner.source = source;
  finish_term(e, r, 0);
}

const rtrs_input *rtrs_clear_input(rtrs_engine *e) {
  reader *r = reader_of(e);
  r->input.size = 0;
  r->input.code = trimmed(e, r->input.code, &r->code_capacity);
  r->input.words.count = r->bound_count;
  return &r->input;
}

int rtrs_read_prefix_term(rtrs_engine *e, rtrs_source *source) {
  reader *r = reader_of(e);
  r->scanner.source = source;
  if (rtrs_skip_space(&r->scanner, RTRS_SKIP_TO_TERM) < 0) return 0;
  parse_term(r, RTRS_SKIP_IN_LINE);
  finish_term(e, r, 0);
  return 1;
}

int rtrs_read_term(rtrs_engine *e, rtrs_source *source) {
  return (reader_of(e)->has_grammar ? rtrs_read_mixfix_term : rtrs_read_prefix_term)(e, source);
}

static void try_to_read(rtrs_engine *e, void *source) { rtrs_read_term(e, source); }

int rtrs_read_ready_term(rtrs_engine *e, rtrs_source *source) {
  reader *r = reader_of(e);
  const size_t size = r->input.size, at = source->at;
  const unsigned long line = source->line;
  rtrs_fault fault;
  source->frozen = 1;
  source->starved = 0;
  fault = rtrs_protect(e, try_to_read, source);
  source->frozen = 0;
  if (fault == RTRS_FAULT_NONE && !source->starved) return r->input.size > size;
  r->input.size = size;
  source->start = source->at = at;
  source->start_line = source->line = line;
  return 0;
}

static void read_whole_source(rtrs_engine *e, void *variable) {
  reader *r = reader_of(e);
  const rtrs_source *source = r->scanner.source;
  parse_term(r, RTRS_SKIP_LINES);
  if (source->at < source->size) rtrs_expected(&r->scanner, "only one term");
  finish_term(e, r, *(unsigned *)variable);
}

static void read_alone(rtrs_engine *e, unsigned variable, const char *name, const char *text,
                       size_t size) {
  reader *r = reader_of(e);
  rtrs_source source;
  if (size >= 1UL << 31) rtrs_raise(e, RTRS_FAULT_MEMORY, "a term's text is longer than 2 GB");
  rtrs_source_from_memory(&source, name, text, size);
  rtrs_clear_input(e);
  r->scanner.source = &source;
  if (r->has_grammar) {
    rtrs_read_whole_mixfix(e, &source, variable, read_whole_source, &variable);
  } else {
    read_whole_source(e, &variable);
  }
  r->scanner.source = NULL;
}

const rtrs_input *rtrs_read_one(rtrs_engine *e, const char *name, const char *text, size_t size) {
  read_alone(e, 0, name, text, size);
  return &reader_of(e)->input;
}

unsigned rtrs_variable_named(rtrs_engine *e, const char *name, size_t size) {
  if (!rtrs_is_variable_name(e, name, size) || !rtrs_reads_as_name(e, name, size)) return 0;
  return rtrs_symbol_intern(e, name, size, 0, RTRS_SYMBOL_VARIABLE);
}

void rtrs_let(rtrs_engine *e, unsigned variable, const char *name, const char *text, size_t size) {
  reader *r = reader_of(e);
  read_alone(e, variable, name, text, size);
  r->bound = rtrs_grow(e, r->bound, &r->bound_capacity, r->bound_count + 1, sizeof(unsigned));
  /* An input function decides for itself which parts of a term are rewritten. */
  rtrs_run_code(e, r->input.code, &r->input.words,
                e->machine.program->input_function ? RTRS_CODE_AS_WRITTEN : RTRS_CODE_PLAIN);
  rtrs_clear_input(e);
  rtrs_roots_push(e, &r->input.words, e->arguments.words[e->arguments.count - 1]);
  --e->arguments.count;
  r->bound[r->bound_count++] = variable;
}
