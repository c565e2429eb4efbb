#include "text/mixfix.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "program_tables.h"
#include "text/mixfix_order.h"
#include "text/mixfix_state.h"
#include "text/mixfix_table.h"
#include "text/mixfix_values.h"

#define UNBOUNDED 1000
#define PREFIX_ARGUMENT 95

/* An operator beside a term, which would take the term's outer argument for its own. */
typedef struct neighbour {
  int precedence, kind;
} neighbour;

/* Where a term stands. */
typedef struct setting {
  int bound, kind_is_known;
  int is_ordered; /* it is part of a term in printing order */
  neighbour left, right;
} setting;

typedef struct frame {
  rtrs_word arguments; /* the term, or the list of its operands */
  const rtrs_symbol_info *info;
  size_t next, count;
  const char *tokens; /* those still to print; null in prefix form */
  const rtrs_syntax *syntax;
  int first_bound, last_bound; /* -1 unless the tokens start, or end, with an argument */
  setting inner;
  unsigned char enclosed, qualified;
} frame;

typedef struct printer {
  rtrs_engine *e;
  rtrs_output *out;
  rtrs_mixfix_state *state;
  size_t depth;
  const rtrs_table *shared_literals;
} printer;

static const neighbour nobody = {UNBOUNDED, -1};
static const rtrs_syntax prefix_syntax = {0, 0, 0, 0, "", "", ""};

const rtrs_symbol_info *rtrs_mixfix_operator(rtrs_engine *e, rtrs_word *term) {
  const unsigned symbol = rtrs_view_symbol(e, *term), chained = rtrs_chain_operator(e, symbol);
  if (chained) *term = rtrs_view_argument(e, *term, 0);
  return rtrs_symbol_info_of(e, chained ? chained : symbol);
}

static size_t word_size(const char *text) { return strcspn(text, " "); }

static int has_flag(const frame *f, enum rtrs_syntax_flag flag) {
  return (f->syntax->flags & flag) != 0;
}

static int bound_of(const char *token) { return *token == '_' ? atoi(token + 1) : -1; }

static void put(printer *p, const char *text) { rtrs_output_text(p->e, p->out, text); }

static int is_taken(neighbour n, int bound, int kind) {
  return n.precedence <= bound && n.kind == kind;
}

/* Prints the spaces that a `format` asks for at a place, from 0. Gives 0 if it asks for none. */
static int print_format(printer *p, const rtrs_syntax *s, size_t place) {
  int count = (place < strlen(s->spacing) ? s->spacing[place] : RTRS_USUAL_SPACING) - '0';
  if (count < 0 || count >= RTRS_USUAL_SPACING - '0') return 0;
  for (; count > 0; --count) put(p, " ");
  return 1;
}

/* Prints up to the next argument, and gives that argument's bound. */
static int print_tokens(printer *p, frame *f) {
  int tight = f->tokens == f->syntax->text;
  size_t place = 0;
  const char *at;
  for (at = f->syntax->text; at < f->tokens; ++at) place += *at == ' ';
  for (; *f->tokens; ++place) {
    const char *token = f->tokens;
    const size_t size = word_size(token);
    const int is_special = strchr(RTRS_SPECIALS, token[0]) != NULL;
    f->tokens = token + size + 1;
    if (!print_format(p, f->syntax, place) && !tight && !is_special) put(p, " ");
    if (token[0] == '_') return bound_of(token);
    rtrs_output_bytes(p->e, p->out, token, size);
    tight = is_special;
  }
  (void)print_format(p, f->syntax, place);
  return 0;
}

static int is_same_syntax(const rtrs_syntax *a, const rtrs_syntax *b) {
  return a == b ||
         (a && a->flags == b->flags && a->first_kind == b->first_kind && !strcmp(a->sort, b->sort));
}

/* Goes down to the lowest application of a tower, and gives its height. */
static unsigned long descend_tower(printer *p, frame *f) {
  unsigned long height = 1;
  for (;; ++height) {
    const rtrs_word below = rtrs_view_argument(p->e, f->arguments, 0);
    const unsigned symbol = rtrs_view_symbol(p->e, below);
    const rtrs_symbol_info *info;
    if (symbol < RTRS_FIRST_SYMBOL) return height;
    info = rtrs_symbol_info_of(p->e, symbol);
    if (strcmp(info->name, f->info->name) || !is_same_syntax(info->syntax, f->syntax))
      return height;
    f->arguments = below;
  }
}

/* In a lazy place `s 3` and `- 3` stay as written, yet they are the numerals 4 and -3. */
static int print_numeral(printer *p, const frame *f, unsigned long height) {
  const int negates = has_flag(f, RTRS_SYNTAX_NEGATION);
  rtrs_word below;
  char text[32];
  if (!negates && !has_flag(f, RTRS_SYNTAX_SUCCESSOR)) return 0;
  below = rtrs_as_written(rtrs_view_argument(p->e, f->arguments, 0));
  if (!RTRS_IS_SMALL(below) || RTRS_SMALL_VALUE(below) < negates) return 0;
  sprintf(text, negates ? "-%lu" : "%lu",
          (unsigned long)RTRS_SMALL_VALUE(below) + (negates ? 0 : height));
  put(p, text);
  return 1;
}

static void open_mixfix(printer *p, frame *f, const setting *at) {
  const rtrs_syntax *s = f->syntax;
  const char *last = s->text + strlen(s->text) - 1;
  while (last > s->text && last[-1] != ' ') --last;
  f->first_bound = bound_of(s->text);
  f->last_bound = bound_of(last);
  f->tokens = s->text;
  f->enclosed = !f->qualified &&
                (at->bound < s->precedence || is_taken(at->left, f->first_bound, s->first_kind) ||
                 is_taken(at->right, f->last_bound, s->last_kind));
  if (f->enclosed) {
    put(p, "(");
  } else {
    f->inner.left = at->left;
    f->inner.right = at->right;
  }
}

static void open_term(printer *p, rtrs_word term, const setting *at) {
  unsigned long height = 1;
  frame *f;
  if (p->shared_literals && !at->kind_is_known &&
      rtrs_print_shared_literal(p->e, p->out, term, p->shared_literals)) {
    return;
  }
  if (rtrs_print_literal(p->e, p->out, term)) return;
  p->state->print_frames =
      rtrs_grow(p->e, p->state->print_frames, &p->state->print_capacity, p->depth + 1, sizeof *f);
  f = (frame *)p->state->print_frames + p->depth;
  memset(f, 0, sizeof *f);
  f->arguments = term;
  f->info = rtrs_mixfix_operator(p->e, &f->arguments);
  f->inner.is_ordered = at->is_ordered;
  if (!at->is_ordered && RTRS_HAS_SYNTAX(f->info, RTRS_SYNTAX_COMMUTATIVE)) {
    f->arguments = rtrs_in_printing_order(p->e, term);
    RTRS_PUSH(p->e, f->arguments);
    (void)rtrs_mixfix_operator(p->e, &f->arguments);
    f->inner.is_ordered = 1;
  }
  f->count = rtrs_view_arity(p->e, f->arguments);
  f->syntax = RTRS_HAS_SYNTAX(f->info, RTRS_SYNTAX_MIXFIX) ? f->info->syntax : &prefix_syntax;
  if (has_flag(f, RTRS_SYNTAX_QUOTE) &&
      rtrs_print_identifier(p->e, p->out, rtrs_view_argument(p->e, term, 0)))
    return;
  if (has_flag(f, RTRS_SYNTAX_ITERATED)) height = descend_tower(p, f);
  if (print_numeral(p, f, height)) return;
  ++p->depth;

  f->qualified = !at->kind_is_known && has_flag(f, RTRS_SYNTAX_SHARES_ARGUMENTS);
  f->inner.kind_is_known =
      !has_flag(f, RTRS_SYNTAX_SHARES_NAME) ||
      (!has_flag(f, RTRS_SYNTAX_SHARES_RESULT) && (at->kind_is_known || f->qualified));
  f->inner.left = f->inner.right = nobody;
  if (f->qualified) put(p, "(");
  if (height == 1 && *f->syntax->text) {
    open_mixfix(p, f, at);
    return;
  }
  if (height == 1) (void)print_format(p, f->syntax, 0);
  put(p, f->info->name);
  if (height == 1) {
    (void)print_format(p, f->syntax, 1);
  } else {
    char text[32];
    sprintf(text, "^%lu", height);
    put(p, text);
  }
  if (f->count) put(p, "(");
}

static int is_in_chain(const frame *f) {
  return f->next >= 1 && f->next + 1 < f->count && f->count > f->info->arity;
}

/* A chain prints as if it were nested to the right. */
static void before_mixfix_argument(printer *p, frame *f, setting *at) {
  const rtrs_syntax *s = f->syntax;
  const int is_first = f->next == 0 || is_in_chain(f);
  at->bound = print_tokens(p, f);
  if (is_in_chain(f)) {
    f->tokens = s->text;
    at->bound = print_tokens(p, f);
  }
  at->left = at->right = nobody;
  if (is_first && f->first_bound >= 0) {
    at->right.precedence = s->precedence;
    at->right.kind = s->first_kind;
    at->left = f->inner.left;
  } else if (f->next + 1 == f->count && f->last_bound >= 0) {
    at->left.precedence = s->precedence;
    at->left.kind = s->last_kind;
    at->right = f->inner.right;
  }
}

static void before_prefix_argument(printer *p, frame *f, setting *at) {
  at->bound = PREFIX_ARGUMENT;
  if (f->next) put(p, ", ");
}

static void close_term(printer *p, frame *f) {
  const char *const tail = f->tokens;
  size_t nested = tail && f->count > f->info->arity ? f->count - 1 : 1;
  for (; nested > 0; --nested) {
    f->tokens = tail;
    if (tail) {
      print_tokens(p, f);
    } else if (f->count) {
      put(p, ")");
    }
  }
  if (f->enclosed) put(p, ")");
  if (f->qualified) {
    put(p, ").");
    put(p, f->syntax->sort);
  }
  --p->depth;
}

void rtrs_print_mixfix(rtrs_engine *e, rtrs_output *out, rtrs_word term) {
  /* The frames are not scanned, so this keeps their terms alive. */
  const size_t roots = e->arguments.count;
  printer p;
  setting at;
  RTRS_PUSH(e, term);
  p.e = e;
  p.out = out;
  p.state = RTRS_MIXFIX_STATE(e);
  p.depth = 0;
  p.shared_literals = rtrs_find_table(e->machine.program, RTRS_SHARED_LITERALS_TABLE);
  at.bound = UNBOUNDED;
  at.kind_is_known = at.is_ordered = 0;
  at.left = at.right = nobody;
  open_term(&p, term, &at);
  while (p.depth) {
    frame *f = (frame *)p.state->print_frames + p.depth - 1;
    if (f->next == f->count) {
      close_term(&p, f);
      continue;
    }
    at = f->inner;
    if (f->tokens) {
      before_mixfix_argument(&p, f, &at);
    } else {
      before_prefix_argument(&p, f, &at);
    }
    open_term(&p, rtrs_view_argument(e, f->arguments, f->next++), &at);
  }
  e->arguments.count = roots;
}
