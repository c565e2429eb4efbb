/* Operators and open brackets wait on one explicit stack, so a term may have any depth. */
#include <string.h>

#include "text/mcrl2/operators.h"
#include "text/mcrl2/steps.h"
#include "text/names.h"
#include "values/unicode.h"
#include "values/values.h"

#define PEEK(g, ahead) RTRS_PEEK((g)->e, (g)->source, ahead)
#define OPERAND_LIMIT (1UL << 29)
#define GROUP (NODE_WHERE + 1) /* a kind of frame that gives no node */

/* A node that lacks some parts. */
typedef struct frame {
  unsigned place, operand;
  unsigned count; /* an operator's arity, or the parts so far between brackets */
  unsigned char kind;
  unsigned char precedence; /* 0 for brackets */
} frame;

typedef struct parse {
  const reading *g;
  rtrs_source *source;
  enum rtrs_skip outside;
  frame *frames;
  size_t depth, brackets;
  unsigned end; /* the place after the last token */
} parse;

/* ---- Tokens ---- */

static void advance(parse *p, size_t size) {
  p->source->at += size;
  p->end = RTRS_PLACE(p->source);
}

static int next_byte(parse *p) {
  return rtrs_skip_space(p->g->scanner, p->brackets > 0 ? RTRS_SKIP_LINES : p->outside);
}

static int next_byte_on_any_line(parse *p) {
  return rtrs_skip_space(p->g->scanner, RTRS_SKIP_LINES);
}

/* The names that the compiler makes start with '@'. */
size_t rtrs_mcrl2_word_size(const reading *g, size_t start) {
  size_t end = start + (PEEK(g, start) == '@');
  for (;;) {
    const int c = PEEK(g, end);
    unsigned long code = (unsigned long)c;
    size_t size = c > 0;
    if (c >= 0x80) {
      while (size < 4 && RTRS_IS_CONTINUATION(PEEK(g, end + size))) ++size;
      size = rtrs_decode_utf8(g->source->text + g->source->at + end, size, &code);
    }
    if (size == 0 || !rtrs_is_name_character(code)) return end;
    end += size;
  }
}

static int at_word(const parse *p, size_t size, const char *word) {
  return size == strlen(word) && memcmp(p->source->text + p->source->at, word, size) == 0;
}

static const rtrs_infix *next_infix(parse *p) {
  const size_t size = rtrs_mcrl2_word_size(p->g, 0);
  const rtrs_infix *each;
  for (each = rtrs_infixes; each->token; ++each) {
    if (PEEK(p->g, 0) != each->token[0]) continue;
    if (size > 0 ? at_word(p, size, each->token)
                 : !each->token[1] || PEEK(p->g, 1) == each->token[1]) {
      return each;
    }
  }
  return NULL;
}

static void need(parse *p, int c, const char *what) {
  if (next_byte_on_any_line(p) != c) rtrs_expected(p->g->scanner, what);
  advance(p, 1);
}

/* ---- Nodes and frames ---- */

static void add_node(parse *p, unsigned kind, size_t operand, unsigned place, unsigned count) {
  rtrs_mcrl2_reader *r = p->g->r;
  node *made;
  if (operand >= OPERAND_LIMIT || count >= OPERAND_LIMIT - 1) rtrs_raise_out_of_memory(p->g->e);
  r->nodes = rtrs_grow(p->g->e, r->nodes, &r->capacity, r->count + 1, sizeof *made);
  made = memset(&r->nodes[r->count], 0, sizeof *made);
  made->place = place;
  made->kind = (unsigned char)kind;
  made->operand = (unsigned)operand;
  made->count = count;
  made->first = (unsigned)r->count++;
  for (; count > 0; --count) made->first = r->nodes[made->first - 1].first;
}

static frame *top_of(const parse *p) { return &p->frames[p->depth - 1]; }

static frame *push(parse *p, unsigned kind, unsigned place, size_t operand, unsigned precedence) {
  frame *top;
  p->frames = rtrs_mcrl2_stack(p->g, p->depth + 1, sizeof(frame));
  top = &p->frames[p->depth++];
  top->place = place;
  top->operand = (unsigned)operand;
  top->count = 0;
  top->kind = (unsigned char)kind;
  top->precedence = (unsigned char)precedence;
  p->brackets += precedence == 0;
  return top;
}

static void pop(parse *p) {
  const frame *top = &p->frames[--p->depth];
  p->brackets -= top->precedence == 0;
  if (top->kind != GROUP) add_node(p, top->kind, top->operand, top->place, top->count);
}

static void push_operator(parse *p, size_t size, unsigned arity, unsigned precedence) {
  push(p, NODE_NAME, RTRS_PLACE(p->source), size, precedence)->count = arity;
  advance(p, size);
}

static void finish_operators(parse *p, unsigned least_precedence) {
  while (p->depth > 0 && top_of(p)->precedence >= least_precedence) pop(p);
}

/* ---- Bound variables ---- */

static unsigned add_variable(parse *p, unsigned previous) {
  rtrs_mcrl2_reader *r = p->g->r;
  const int c = next_byte_on_any_line(p);
  const size_t size = rtrs_mcrl2_word_size(p->g, 0);
  variable *made;
  if (size == 0 || c == '@' || (c >= '0' && c <= '9')) rtrs_expected(p->g->scanner, "a variable");
  r->variables =
      rtrs_grow(p->g->e, r->variables, &r->variable_capacity, r->variable_count + 1, sizeof *made);
  made = memset(&r->variables[r->variable_count], 0, sizeof *made);
  made->place = RTRS_PLACE(p->source);
  made->size = (unsigned)size;
  made->previous = previous;
  advance(p, size);
  return (unsigned)r->variable_count++;
}

/* Takes `: S`, for the variables from `first` on. */
static void give_sort(parse *p, size_t first) {
  rtrs_mcrl2_reader *r = p->g->r;
  unsigned place;
  rtrs_type type;
  need(p, ':', "',' or ':'");
  next_byte_on_any_line(p);
  place = RTRS_PLACE(p->source);
  type = rtrs_mcrl2_parse_sort(p->g);
  for (; first < r->variable_count; ++first) {
    r->variables[first].type = type;
    r->variables[first].sort_place = place;
    r->variables[first].sort_size = RTRS_PLACE(p->source) - place;
  }
}

/* Takes `x, y: A, z: B.` and gives the last. */
static unsigned declarations(parse *p) {
  size_t first = p->g->r->variable_count;
  unsigned last = NO_VARIABLE;
  for (;; advance(p, 1)) {
    last = add_variable(p, last);
    if (next_byte_on_any_line(p) == ',') continue;
    give_sort(p, first);
    first = p->g->r->variable_count;
    if (next_byte_on_any_line(p) != ',') break;
  }
  need(p, '.', "',' or '.'");
  return last;
}

/* Whether `x: S |` follows. Without the bar, that is how a bag starts. */
static int at_comprehension(parse *p) {
  size_t at = rtrs_mcrl2_word_size(p->g, 0), end;
  int c, has_colon = 0;
  if (at == 0) return 0;
  for (; (c = PEEK(p->g, at)) > 0; at = end > at ? end : at + 1) {
    end = rtrs_mcrl2_word_size(p->g, at);
    if (c == '|') return has_colon && PEEK(p->g, at + 1) != '|' && PEEK(p->g, at + 1) != '>';
    if (strchr(" \t\r\n", c)) continue;
    if (has_colon ? end == at && !strchr("()#->", c) : c != ':') break;
    has_colon = 1;
  }
  return 0;
}

/* ---- Steps, each of which gives the next ---- */

enum step { AT_OPERAND, AT_CLOSING, AFTER_OPERAND, FINISHED };

static enum step open_bracket(parse *p, unsigned kind, unsigned place, size_t size) {
  push(p, kind, place, size, 0)->count = kind == NODE_APPLY || kind == NODE_UPDATE;
  advance(p, 1);
  return kind == NODE_LIST && next_byte(p) == ']' ? AT_CLOSING : AT_OPERAND;
}

static enum step open_braces(parse *p) {
  open_bracket(p, NODE_SET, RTRS_PLACE(p->source), 0);
  if (next_byte(p) == '}') return AT_CLOSING;
  if (next_byte(p) == ':') {
    top_of(p)->kind = NODE_BAG;
    advance(p, 1);
    if (next_byte(p) != '}') rtrs_expected(p->g->scanner, "'}'");
    return AT_CLOSING;
  }
  if (at_comprehension(p)) {
    top_of(p)->kind = NODE_COMPREHENSION;
    top_of(p)->operand = add_variable(p, NO_VARIABLE);
    give_sort(p, top_of(p)->operand);
    need(p, '|', "'|'");
  }
  return AT_OPERAND;
}

static unsigned binder_at(const parse *p, size_t size) {
  return at_word(p, size, "lambda")   ? NODE_LAMBDA
         : at_word(p, size, "forall") ? NODE_FORALL
         : at_word(p, size, "exists") ? NODE_EXISTS
                                      : NODE_NAME;
}

static enum step at_operand(parse *p) {
  const int c = next_byte_on_any_line(p);
  const unsigned place = RTRS_PLACE(p->source);
  unsigned binder;
  size_t size;
  if (c == '(' || c == '[') return open_bracket(p, c == '(' ? GROUP : NODE_LIST, place, 0);
  if (c == '{') return open_braces(p);
  size = rtrs_mcrl2_word_size(p->g, c == '-');
  if (size > 0 && rtrs_is_numeral(p->source->text + p->source->at, size)) {
    add_node(p, NODE_INTEGER, size, place, 0);
    advance(p, size);
    return AFTER_OPERAND;
  }
  if ((binder = binder_at(p, size)) != NODE_NAME) {
    advance(p, size);
    push(p, binder, place, declarations(p), BINDER_PRECEDENCE)->count = 1;
    return AT_OPERAND;
  }
  if (size == 0 || c == '-') {
    /* Answers have their operators in prefix form: +(n,1). */
    const rtrs_infix *found = next_infix(p);
    size = found ? strlen(found->token) : c == '!' || c == '#';
    if (size == 0 || PEEK(p->g, size) != '(') {
      if (size != 1 || !strchr("-!#", c)) rtrs_expected(p->g->scanner, "a term");
      push_operator(p, 1, 1, PREFIX_PRECEDENCE);
      return AT_OPERAND;
    }
  }
  advance(p, size);
  if (next_byte(p) == '(') return open_bracket(p, NODE_NAME, place, size);
  add_node(p, NODE_NAME, size, place, 0);
  return AFTER_OPERAND;
}

/* Whether f(a)(b) is f(a, b), a symbol that is declared to take more. */
static int takes_more(const parse *p, const frame *call) {
  const char *name = RTRS_TEXT_AT(p->source, call->place);
  unsigned symbol = 0;
  if (!p->g->l->symbols[RTRS_ROLE_APPLY]) return 1;
  while ((symbol = rtrs_symbol_named(p->g->e, name, call->operand, symbol)) != 0) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(p->g->e, symbol);
    if (ROLE_OF_SYMBOL(p->g->l, symbol) == RTRS_ROLE_UPDATE) return 0;
    if (info->arity > call->count && info->profile_count > 0 && name[0] != '@') return 1;
  }
  return 0;
}

static enum step at_closing(parse *p) {
  const frame top = *top_of(p);
  advance(p, top.kind == NODE_WHERE ? 3 : 1);
  pop(p);
  if (top.kind == NODE_NAME && next_byte(p) == '(' && takes_more(p, &top)) {
    --p->g->r->count;
    open_bracket(p, NODE_NAME, top.place, top.operand);
    top_of(p)->count = top.count;
    return AT_OPERAND;
  }
  return AFTER_OPERAND;
}

static enum step at_definition(parse *p, size_t size_of_separator, unsigned previous) {
  advance(p, size_of_separator);
  top_of(p)->operand = add_variable(p, previous);
  need(p, '=', "'='");
  return AT_OPERAND;
}

static int closer_of(unsigned kind) {
  if (kind == NODE_LIST || kind == NODE_UPDATE) return ']';
  return kind == NODE_SET || kind == NODE_BAG || kind == NODE_COMPREHENSION ? '}' : ')';
}

/* One of the top frame's parts has ended before `c`. */
static enum step after_part(parse *p, int c) {
  frame *top = top_of(p);
  const int closer = closer_of(top->kind);
  char wanted[] = "',' or '?'";
  ++top->count;
  if (top->kind == NODE_WHERE) {
    if (c == ',') return at_definition(p, 1, top->operand);
    if (!at_word(p, rtrs_mcrl2_word_size(p->g, 0), "end")) {
      rtrs_expected(p->g->scanner, "',' or 'end'");
    }
    return AT_CLOSING;
  }
  if (c < 0) {
    rtrs_source_error(p->g->e, p->source, top->place,
                      "the input ends before the '%c' that closes this", closer);
  }
  if (top->kind == NODE_SET && top->count == 1 && c == ':') top->kind = NODE_BAG;
  if (top->kind == NODE_BAG && top->count % 2 == 1) {
    need(p, ':', "':'");
  } else if (top->kind == NODE_UPDATE && top->count == 2) {
    if (c != '-' || PEEK(p->g, 1) != '>') rtrs_expected(p->g->scanner, "'->'");
    advance(p, 2);
  } else if (c == closer) {
    return AT_CLOSING;
  } else {
    const int is_last = top->kind == GROUP || top->kind >= NODE_UPDATE;
    *strchr(wanted, '?') = (char)closer;
    if (is_last || c != ',') rtrs_expected(p->g->scanner, is_last ? wanted + 7 : wanted);
    advance(p, 1);
  }
  return AT_OPERAND;
}

static enum step after_operand(parse *p) {
  const int c = next_byte(p);
  const int ends_line = c < 0 || c == '\n' || c == '\r';
  const int is_apart = ends_line || RTRS_PLACE(p->source) > p->end;
  const unsigned place = RTRS_PLACE(p->source);
  if (c == '(') return open_bracket(p, NODE_APPLY, place, 0);
  if (c == '[' && (!is_apart || p->brackets > 0)) return open_bracket(p, NODE_UPDATE, place, 0);
  if (!ends_line && c != ')' && c != ',' && (c != '-' || PEEK(p->g, 1) != '>')) {
    const rtrs_infix *found = next_infix(p);
    if (found) {
      finish_operators(p, (unsigned)found->precedence + found->groups_right);
      push_operator(p, strlen(found->token), 2, found->precedence);
      return AT_OPERAND;
    }
  }
  finish_operators(p, BINDER_PRECEDENCE);
  if (c == 'w' && at_word(p, rtrs_mcrl2_word_size(p->g, 0), "whr")) {
    push(p, NODE_WHERE, place, 0, 0)->count = 1;
    return at_definition(p, 3, NO_VARIABLE);
  }
  if (p->depth > 0) return after_part(p, c);
  if (!is_apart || (c > 0 && strchr(")]},", c))) {
    rtrs_expected(p->g->scanner, "an operator or the end of the term");
  }
  return FINISHED;
}

void rtrs_mcrl2_parse(const reading *g, enum rtrs_skip outside) {
  enum step step = AT_OPERAND;
  parse p;
  memset(&p, 0, sizeof p);
  p.g = g;
  p.source = g->source;
  p.outside = outside;
  while (step != FINISHED) {
    if (step == AT_OPERAND) step = at_operand(&p);
    if (step == AT_CLOSING) step = at_closing(&p);
    if (step == AFTER_OPERAND) step = after_operand(&p);
  }
}
