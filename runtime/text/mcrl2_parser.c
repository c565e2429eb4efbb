/* Operators and open brackets wait on one explicit stack, so a term may have any depth. */
#include <string.h>

#include "text/mcrl2.h"
#include "text/names.h"
#include "values/unicode.h"
#include "values/values.h"

#define PEEK(p, ahead) RTRS_PEEK((p)->e, (p)->source, ahead)
#define OPERAND_LIMIT (1UL << 29)
#define PREFIX_PRECEDENCE 13

typedef struct infix {
  const char *token;
  unsigned char precedence, groups_right;
} infix;

/* As in compiler/readers/mcrl2/expression_parser.cpp. Longer tokens come first. */
static const infix infixes[] = {{"=>", 2, 1},   {"||", 3, 1},   {"&&", 4, 1}, {"==", 5, 0},
                                {"!=", 5, 0},   {"<=", 6, 0},   {">=", 6, 0}, {"|>", 7, 1},
                                {"<|", 8, 0},   {"++", 9, 0},   {"<", 6, 0},  {">", 6, 0},
                                {"+", 10, 0},   {"-", 10, 0},   {"*", 12, 0}, {".", 14, 0},
                                {"div", 11, 0}, {"mod", 11, 0}, {"in", 6, 0}};

enum frame_form { OPERATOR, CALL, GROUP, LIST };

typedef struct rtrs_mcrl2_frame {
  unsigned place, size; /* of its name */
  unsigned count;       /* an operator's arity, or the terms so far between brackets */
  unsigned char form, precedence;
} frame;

typedef struct parse {
  rtrs_mcrl2_reader *r;
  rtrs_engine *e;
  rtrs_scanner *scanner;
  rtrs_source *source;
  enum rtrs_skip outside;
  size_t depth, brackets;
  unsigned end; /* the place after the last token */
} parse;

/* ---- Tokens ---- */

static void advance(parse *p, size_t size) {
  p->source->at += size;
  p->end = RTRS_PLACE(p->source);
}

static int next_byte(parse *p) {
  return rtrs_skip_space(p->scanner, p->brackets > 0 ? RTRS_SKIP_LINES : p->outside);
}

/* The size of the name or numeral here. The names that the compiler makes start with '@'. */
static size_t word_size(parse *p, size_t start) {
  size_t end = start + (PEEK(p, start) == '@');
  for (;;) {
    const int c = PEEK(p, end);
    unsigned long code = (unsigned long)c;
    size_t size = c > 0;
    if (c >= 0x80) {
      while (size < 4 && RTRS_IS_CONTINUATION(PEEK(p, end + size))) ++size;
      size = rtrs_decode_utf8(p->source->text + p->source->at + end, size, &code);
    }
    if (size == 0 || !rtrs_is_name_character(code)) return end;
    end += size;
  }
}

static int at_word(const parse *p, size_t size, const char *word) {
  return size == strlen(word) && memcmp(p->source->text + p->source->at, word, size) == 0;
}

static const infix *next_infix(parse *p) {
  const size_t size = word_size(p, 0);
  const infix *each;
  for (each = infixes; each < infixes + sizeof infixes / sizeof *infixes; ++each) {
    if (PEEK(p, 0) != each->token[0]) continue;
    if (size > 0 ? at_word(p, size, each->token)
                 : !each->token[1] || PEEK(p, 1) == each->token[1]) {
      return each;
    }
  }
  return NULL;
}

static void refuse_here(const parse *p, const char *message) {
  rtrs_source_error(p->e, p->source, RTRS_PLACE(p->source), "%s", message);
}

static void refuse_unsupported(parse *p, size_t size) {
  const int c = PEEK(p, 0);
  if (c == '{') refuse_here(p, "a Set or Bag, '{...}', is not supported");
  if (c == '/') refuse_here(p, "'/' gives a Real, which is not supported; 'div' rounds down");
  if (at_word(p, size, "forall")) refuse_here(p, "the quantifier 'forall' is not supported");
  if (at_word(p, size, "exists")) refuse_here(p, "the quantifier 'exists' is not supported");
  if (at_word(p, size, "lambda") || at_word(p, size, "whr")) {
    refuse_here(p, "an input term can't have 'lambda' or 'whr'; name it by 'map' and 'eqn'");
  }
}

/* ---- Nodes and frames ---- */

static void add_node(parse *p, enum rtrs_operation operation, size_t operand, unsigned place,
                     size_t arity) {
  rtrs_mcrl2_reader *r = p->r;
  rtrs_mcrl2_node *node;
  if (operand >= OPERAND_LIMIT) rtrs_raise_out_of_memory(p->e);
  r->nodes = rtrs_grow(p->e, r->nodes, &r->capacity, r->count + 1, sizeof *node);
  node = memset(&r->nodes[r->count], 0, sizeof *node);
  node->place = place;
  node->operation = operation;
  node->operand = (unsigned)operand;
  node->first = (unsigned)r->count++;
  for (; arity > 0; --arity) node->first = r->nodes[node->first - 1].first;
}

static void add_name(parse *p, unsigned place, unsigned size, unsigned arity) {
  int is_variable = arity == 0;
  rtrs_token token;
  unsigned symbol;
  token.place = place;
  token.size = size;
  token.form = RTRS_BARE_NAME;
  symbol = rtrs_resolve(p->r->resolver, &token, arity, &is_variable);
  add_node(p, is_variable ? RTRS_OP_BUILD : RTRS_OP_APPLY, symbol, place, arity);
}

static frame *push(parse *p, enum frame_form form, unsigned place, size_t size) {
  rtrs_mcrl2_reader *r = p->r;
  frame *top;
  r->frames = rtrs_grow(p->e, r->frames, &r->frame_capacity, p->depth + 1, sizeof(frame));
  top = memset(&r->frames[p->depth++], 0, sizeof(frame));
  top->place = place;
  top->size = (unsigned)size;
  top->form = (unsigned char)form;
  p->brackets += form != OPERATOR;
  return top;
}

static void push_operator(parse *p, size_t size, unsigned arity, unsigned char precedence) {
  frame *top = push(p, OPERATOR, RTRS_PLACE(p->source), size);
  top->count = arity;
  top->precedence = precedence;
  advance(p, size);
}

/* Brackets have precedence 0. */
static void finish_operators(parse *p, unsigned least_precedence) {
  for (; p->depth > 0 && p->r->frames[p->depth - 1].precedence >= least_precedence; --p->depth) {
    const frame *top = &p->r->frames[p->depth - 1];
    add_name(p, top->place, top->size, top->count);
  }
}

/* ---- Steps, each of which gives the next ---- */

enum step { AT_OPERAND, AT_CLOSING, AFTER_OPERAND, FINISHED };

static enum step open_bracket(parse *p, enum frame_form form, unsigned place, size_t size) {
  push(p, form, place, size);
  advance(p, 1);
  return form == LIST && next_byte(p) == ']' ? AT_CLOSING : AT_OPERAND;
}

static enum step at_operand(parse *p) {
  const int c = rtrs_skip_space(p->scanner, RTRS_SKIP_LINES);
  const unsigned place = RTRS_PLACE(p->source);
  size_t size;
  if (c == '(' || c == '[') return open_bracket(p, c == '(' ? GROUP : LIST, place, 0);
  size = word_size(p, c == '-');
  if (size > 0 && rtrs_is_numeral(p->source->text + p->source->at, size)) {
    add_node(p, RTRS_OP_INTEGER, size, place, 0);
    advance(p, size);
    return AFTER_OPERAND;
  }
  refuse_unsupported(p, size);
  if (size == 0 || c == '-') {
    /* Answers have their operators in prefix form: +(n,1). */
    const infix *found = next_infix(p);
    size = found ? strlen(found->token) : c == '!' || c == '#';
    if (size == 0 || PEEK(p, size) != '(') {
      if (size != 1 || !strchr("-!#", c)) rtrs_expected(p->scanner, "a term");
      push_operator(p, 1, 1, PREFIX_PRECEDENCE);
      return AT_OPERAND;
    }
  }
  advance(p, size);
  if (next_byte(p) == '(') return open_bracket(p, CALL, place, size);
  add_name(p, place, (unsigned)size, 0);
  return AFTER_OPERAND;
}

static enum step at_closing(parse *p) {
  const frame *top = &p->r->frames[p->depth - 1];
  advance(p, 1);
  --p->brackets;
  if (top->form == CALL && next_byte(p) == '(') { /* f(a)(b) is f(a, b) */
    ++p->brackets;
    advance(p, 1);
    return AT_OPERAND;
  }
  if (top->form == CALL) add_name(p, top->place, top->size, top->count);
  if (top->form == LIST) add_node(p, RTRS_OP_LIST, top->count, top->place, top->count);
  --p->depth;
  return AFTER_OPERAND;
}

static enum step after_operand(parse *p) {
  const int c = next_byte(p);
  const int ends_line = c < 0 || c == '\n' || c == '\r';
  const int is_apart = ends_line || RTRS_PLACE(p->source) > p->end;
  frame *top;
  if (!ends_line && c != ')' && c != ',') {
    const infix *found = next_infix(p);
    if (found) {
      finish_operators(p, (unsigned)found->precedence + found->groups_right);
      push_operator(p, strlen(found->token), 2, found->precedence);
      return AT_OPERAND;
    }
    if (c == '[' && !is_apart) refuse_here(p, "an input term can't update a function");
    refuse_unsupported(p, word_size(p, 0));
  }
  finish_operators(p, 1);
  if (p->depth == 0) {
    if (!is_apart || c == ')' || c == ']' || c == ',' || c == '(') {
      rtrs_expected(p->scanner, "an operator or the end of the term");
    }
    return FINISHED;
  }
  top = &p->r->frames[p->depth - 1];
  ++top->count;
  if (c == (top->form == LIST ? ']' : ')')) return AT_CLOSING;
  if (c < 0) {
    rtrs_source_error(p->e, p->source, top->place,
                      "the input ends before the '%c' that closes this",
                      top->form == LIST ? ']' : ')');
  }
  if (top->form == GROUP) rtrs_expected(p->scanner, "')'");
  if (c != ',') rtrs_expected(p->scanner, top->form == LIST ? "',' or ']'" : "',' or ')'");
  advance(p, 1);
  return AT_OPERAND;
}

void rtrs_mcrl2_parse(rtrs_mcrl2_reader *r, enum rtrs_skip outside) {
  enum step step = AT_OPERAND;
  parse p;
  memset(&p, 0, sizeof p);
  p.r = r;
  p.scanner = r->resolver->scanner;
  p.e = p.scanner->e;
  p.source = p.scanner->source;
  p.outside = outside;
  r->count = 0;
  while (step != FINISHED) {
    if (step == AT_OPERAND) step = at_operand(&p);
    if (step == AT_CLOSING) step = at_closing(&p);
    if (step == AFTER_OPERAND) step = after_operand(&p);
  }
}
