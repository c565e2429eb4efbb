#include "main/property.h"

#include <string.h>

#include "main/goal.h"
#include "text/names.h"
#include "text/reader.h"

/* The spellings and the precedences are Maude's, and some that are common elsewhere. A longer
   spelling comes before its start. */
static const struct operator_info {
  const char *spelling;
  enum rtrs_connective connective;
  int precedence; /* a lower one binds more tightly */
} operators[] = {{"True", RTRS_LTL_TRUE, 0},     {"true", RTRS_LTL_TRUE, 0},
                 {"False", RTRS_LTL_FALSE, 0},   {"false", RTRS_LTL_FALSE, 0},
                 {"~", RTRS_LTL_NOT, 1},         {"!", RTRS_LTL_NOT, 1},
                 {"not", RTRS_LTL_NOT, 1},       {"O", RTRS_LTL_NEXT, 1},
                 {"X", RTRS_LTL_NEXT, 1},        {"[]", RTRS_LTL_ALWAYS, 1},
                 {"G", RTRS_LTL_ALWAYS, 1},      {"<>", RTRS_LTL_EVENTUALLY, 1},
                 {"F", RTRS_LTL_EVENTUALLY, 1},  {"/\\", RTRS_LTL_AND, 2},
                 {"&&", RTRS_LTL_AND, 2},        {"and", RTRS_LTL_AND, 2},
                 {"\\/", RTRS_LTL_OR, 3},        {"||", RTRS_LTL_OR, 3},
                 {"or", RTRS_LTL_OR, 3},         {"U", RTRS_LTL_UNTIL, 4},
                 {"R", RTRS_LTL_RELEASE, 4},     {"W", RTRS_LTL_WEAK_UNTIL, 4},
                 {"|->", RTRS_LTL_LEADS_TO, 4},  {"->", RTRS_LTL_IMPLIES, 5},
                 {"<->", RTRS_LTL_IFF, 5},       {"=>", RTRS_LTL_ALWAYS_IMPLIES, 5},
                 {"<=>", RTRS_LTL_ALWAYS_IFF, 5}};

#define OPERATOR_COUNT (sizeof operators / sizeof *operators)
#define PARENTHESIS OPERATOR_COUNT /* among the pending operators */

typedef struct parser {
  rtrs_engine *e;
  rtrs_property *property;
  rtrs_source source;
  const char *at;
} parser;

static unsigned place_of(const parser *p, const char *at) {
  return (unsigned)(at - p->source.text);
}

static RTRS_NORETURN void expected(parser *p, const char *what) {
  rtrs_source_error(p->e, &p->source, place_of(p, p->at), "expected %s", what);
}

static void append(rtrs_engine *e, unsigned **items, size_t *count, size_t *capacity, size_t item) {
  *items = rtrs_grow(e, *items, capacity, *count + 1, sizeof **items);
  (*items)[(*count)++] = (unsigned)item;
}

static void emit(parser *p, size_t item) {
  rtrs_property *own = p->property;
  append(p->e, &own->code, &own->code_size, &own->code_capacity, item);
}

static void put_off(parser *p, size_t item) {
  rtrs_property *own = p->property;
  append(p->e, &own->pending, &own->pending_count, &own->pending_capacity, item);
}

static const char *end_of_name(const parser *p, const char *at) {
  if (*at == '|' && p->e->machine.program->notation == RTRS_NOTATION_TRS) {
    return rtrs_skip_item(p->e, at);
  }
  while (*at && !strchr(" \t\r\n()[]{}<>=~!/\\&|,\"", *at) && !(at[0] == '-' && at[1] == '>')) ++at;
  return at;
}

/* Gives OPERATOR_COUNT if none is there. */
static size_t take_operator(parser *p) {
  size_t i;
  for (i = 0; i < OPERATOR_COUNT; ++i) {
    const char *spelling = operators[i].spelling;
    const size_t size = strlen(spelling);
    const int is_word = (*spelling | 0x20) >= 'a' && (*spelling | 0x20) <= 'z';
    if (strncmp(p->at, spelling, size) != 0) continue;
    if (is_word && end_of_name(p, p->at) != p->at + size) continue;
    p->at += size;
    break;
  }
  return i;
}

/* ---- Atoms ---- */

/* MOVES. */
static void add_term(parser *p, const char *text, const char *end) {
  const rtrs_input *input = rtrs_read_one(p->e, "<--ltl>", text, (size_t)(end - text));
  rtrs_run_code(p->e, input->code, &input->words, RTRS_CODE_INPUT);
  rtrs_roots_push(p->e, &p->property->terms, p->e->arguments.words[p->e->arguments.count - 1]);
  --p->e->arguments.count;
}

static const char *end_of_argument(const parser *p, const char *at) {
  while (*at && *at != ',' && *at != ')') at = rtrs_skip_item(p->e, at);
  return at;
}

static unsigned function_named(rtrs_engine *e, const char *name, size_t size, size_t arity) {
  const unsigned symbol = rtrs_symbol_find(e, name, size, (unsigned)arity, 0);
  return symbol && rtrs_symbol_info_of(e, symbol)->entry ? symbol : 0;
}

/* MOVES. `f(a, b)` is f(a, b, State) or else, in Maude, State |= f(a, b). */
static void resolve_atom(parser *p, rtrs_atom_call *atom, const char *name_end) {
  const char *const end = atom->text + atom->size, *at;
  const int is_barred = atom->text[0] == '|' && name_end - atom->text > 1;
  const char *name = atom->text + is_barred;
  const size_t size = (size_t)(name_end - name - is_barred);
  size_t count = 0;
  rtrs_quoted quoted;
  for (at = name_end; at + 1 < end; at = end_of_argument(p, at + 1)) ++count;
  atom->first = p->property->terms.count;
  atom->function = function_named(p->e, name, size, count + 1);
  atom->is_state_first = !atom->function;
  if (atom->function) {
    for (at = name_end; at + 1 < end; at = end_of_argument(p, at + 1)) {
      add_term(p, at + 1, end_of_argument(p, at + 1));
    }
  } else if ((atom->function = function_named(p->e, "_|=_", strlen("_|=_"), 2)) != 0) {
    add_term(p, atom->text, end);
  } else {
    const char *nearest = rtrs_nearest_name(p->e->machine.program, name, size, (unsigned)count + 1);
    rtrs_source_error(p->e, &p->source, place_of(p, atom->text),
                      "there is no function %s that takes %sa state%s%.80s%s",
                      rtrs_quote(&quoted, name, size), count ? "these arguments and then " : "",
                      nearest ? "; did you mean '" : "", nearest ? nearest : "",
                      nearest ? "'?" : "");
  }
  atom->end = p->property->terms.count;
}

/* MOVES. */
static void take_atom(parser *p) {
  rtrs_property *own = p->property;
  const char *text = p->at, *name_end = end_of_name(p, text);
  size_t i, size;
  if (name_end == text) expected(p, "a formula");
  p->at = *name_end == '(' ? rtrs_skip_item(p->e, name_end) : name_end;
  if (*name_end == '(' && p->at[-1] != ')') expected(p, "')'");
  size = (size_t)(p->at - text);
  for (i = 0; i < own->atom_count; ++i) {
    if (own->atoms[i].size == size && memcmp(own->atoms[i].text, text, size) == 0) break;
  }
  if (i == own->atom_count) {
    own->atoms = rtrs_grow(p->e, own->atoms, &own->atom_capacity, i + 1, sizeof *own->atoms);
    own->atoms[i].text = text;
    own->atoms[i].size = size;
    resolve_atom(p, &own->atoms[own->atom_count++], name_end);
  }
  emit(p, RTRS_LTL_ATOM);
  emit(p, i);
}

int rtrs_atom_holds(rtrs_engine *e, void *property, unsigned atom) {
  const rtrs_property *own = property;
  const rtrs_atom_call *call = &own->atoms[atom];
  const rtrs_word state = call->is_state_first ? 0 : RTRS_POP(e);
  size_t i;
  for (i = call->first; i < call->end; ++i) RTRS_PUSH(e, own->terms.words[i]);
  if (state) RTRS_PUSH(e, state);
  rtrs_apply(e, call->function);
  return rtrs_is_true(e, RTRS_POP(e));
}

/* ---- Operators: each groups to the right ---- */

/* Gives 0 if it stopped at a parenthesis. */
static int emit_tighter_than(parser *p, int precedence) {
  rtrs_property *own = p->property;
  for (; own->pending_count > 0; --own->pending_count) {
    const unsigned top = own->pending[own->pending_count - 1];
    if (top == PARENTHESIS) return 0;
    if (operators[top].precedence >= precedence) break;
    emit(p, operators[top].connective);
  }
  return 1;
}

#define LOOSEST 6

/* MOVES. Gives whether an operand is wanted next. */
static int take_token(parser *p, int wants_operand) {
  const char *const start = p->at;
  const size_t found = take_operator(p);
  const unsigned operands =
      found < OPERATOR_COUNT ? rtrs_operand_count(operators[found].connective) : 0;
  if (!wants_operand && operands == 2) {
    (void)emit_tighter_than(p, operators[found].precedence);
    put_off(p, found);
    return 1;
  }
  if (!wants_operand && *start == ')' && !emit_tighter_than(p, LOOSEST)) {
    --p->property->pending_count;
    ++p->at;
    return 0;
  }
  if (!wants_operand || operands == 2) {
    p->at = start;
    expected(p, wants_operand ? "a formula" : "an operator, such as '/\\' or 'U'");
  }
  if (operands == 1 || *start == '(') {
    p->at += *start == '(';
    put_off(p, found);
    return 1;
  }
  if (found < OPERATOR_COUNT) {
    emit(p, operators[found].connective);
  } else {
    take_atom(p);
  }
  return 0;
}

void rtrs_read_property(rtrs_engine *e, rtrs_property *property, const char *text) {
  int wants_operand = 1;
  parser p;
  p.e = e;
  p.property = property;
  p.at = text;
  rtrs_source_from_memory(&p.source, "<--ltl>", text, strlen(text));
  rtrs_roots_open(e, &property->terms);
  while (*(p.at += strspn(p.at, " \t\r\n")) || wants_operand) {
    wants_operand = take_token(&p, wants_operand);
  }
  if (!emit_tighter_than(&p, LOOSEST)) expected(&p, "')'");
}

void rtrs_check_property(rtrs_stepping *g, rtrs_checker *checker, const rtrs_property *property) {
  size_t i;
  checker->explorer.tests.count = (unsigned)property->atom_count;
  for (i = 0; i < property->code_size; ++i) {
    if (property->code[i] == RTRS_LTL_ATOM) {
      rtrs_push_atom(g->e, checker, property->code[++i]);
    } else {
      rtrs_push_connective(g->e, checker, (enum rtrs_connective)property->code[i]);
    }
  }
  rtrs_push_connective(g->e, checker, RTRS_LTL_NOT);
  rtrs_start_check(g, checker);
}
