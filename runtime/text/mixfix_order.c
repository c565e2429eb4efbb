#include "text/mixfix_order.h"

#include <string.h>

#include "multisets/order.h"
#include "text/mixfix_state.h"
#include "values/numbers.h"

#define COMPARE_SIZES(a, b) (((a) > (b)) - ((a) < (b)))

/* ---- Comparing terms whose own operands are in order ---- */

/* Two terms with one top, or two lists of operands. */
typedef struct pair {
  rtrs_word a, b;
  size_t next, count;
  int is_multiset;
} pair;

typedef struct comparison {
  rtrs_engine *e;
  const term_order *order;
  rtrs_mixfix_state *state;
  size_t depth;
} comparison;

static int top_has_flag(rtrs_engine *e, rtrs_word term, enum rtrs_syntax_flag flag) {
  const rtrs_symbol_info *info =
      rtrs_view_symbol(e, term) >= RTRS_FIRST_SYMBOL ? rtrs_mixfix_operator(e, &term) : NULL;
  return info && RTRS_HAS_SYNTAX(info, flag);
}

static size_t run_length(rtrs_engine *e, rtrs_word list, size_t first) {
  const rtrs_word element = rtrs_view_argument(e, list, first);
  size_t end;
  for (end = first + 1; end < rtrs_view_arity(e, list); ++end) {
    const rtrs_word other = rtrs_view_argument(e, list, end);
    if (!RTRS_EQUAL(&e->machine, element, other)) break;
  }
  return end - first;
}

static size_t count_distinct(rtrs_engine *e, rtrs_word list) {
  size_t count = 0, at;
  for (at = 0; at < rtrs_view_arity(e, list); at += run_length(e, list, at)) ++count;
  return count;
}

/* The text after the quote, or null if the term is no quoted identifier. */
static const char *identifier_of(rtrs_engine *e, rtrs_word term, rtrs_string *name) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  const rtrs_symbol_info *info = symbol < RTRS_FIRST_SYMBOL ? NULL : rtrs_symbol_info_of(e, symbol);
  if (info && info->arity == 0 && info->name[0] == '\'') {
    name->size = strlen(info->name + 1);
    return info->name + 1;
  }
  if (!info || !RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_QUOTE)) return NULL;
  return rtrs_open_string(name, rtrs_as_written(rtrs_view_argument(e, term, 0))) ? name->bytes
                                                                                 : NULL;
}

/* Gives 0 unless both are quoted identifiers. */
static int compare_identifiers(rtrs_engine *e, rtrs_word a, rtrs_word b) {
  rtrs_string x, y;
  const char *const x_text = identifier_of(e, a, &x);
  const char *const y_text = x_text ? identifier_of(e, b, &y) : NULL;
  int by_bytes;
  if (!y_text) return 0;
  by_bytes = memcmp(x_text, y_text, MIN(x.size, y.size));
  return by_bytes ? by_bytes : COMPARE_SIZES(x.size, y.size);
}

/* Gives the height, as an integer, and leaves what is under the tower. */
static rtrs_word descend(const comparison *c, rtrs_word *term) {
  const unsigned top = rtrs_top_of(c->order, *term);
  rtrs_word height = *term;
  if (top == TOP_POSITIVE) {
    *term = RTRS_SMALL(0);
    return height;
  }
  for (height = 0; !rtrs_compare_tops(c->order, top, rtrs_top_of(c->order, *term)); ++height) {
    *term = rtrs_view_argument(c->e, *term, 0);
  }
  return RTRS_SMALL(height);
}

static int is_like(const comparison *c, rtrs_word term, unsigned numerals,
                   enum rtrs_syntax_flag flag) {
  return rtrs_top_of(c->order, term) == numerals || top_has_flag(c->e, term, flag);
}

static rtrs_word negated(const comparison *c, rtrs_word term) {
  return RTRS_IS_INTEGER(term) ? rtrs_primitive_int_neg(&c->e->machine, term)
                               : rtrs_view_argument(c->e, term, 0);
}

static int put_off(comparison *c, rtrs_word a, rtrs_word b) {
  const int is_commutative = top_has_flag(c->e, a, RTRS_SYNTAX_COMMUTATIVE);
  size_t a_size, b_size;
  pair *added;
  (void)rtrs_mixfix_operator(c->e, &a);
  (void)rtrs_mixfix_operator(c->e, &b);
  c->state->pairs =
      rtrs_grow(c->e, c->state->pairs, &c->state->pair_capacity, c->depth + 1, sizeof *added);
  added = (pair *)c->state->pairs + c->depth++;
  added->a = a;
  added->b = b;
  added->next = 0;
  added->count = rtrs_view_arity(c->e, a);
  added->is_multiset = is_commutative && RTRS_IS_LIST(a) && RTRS_IS_LIST(b);
  a_size = added->is_multiset ? count_distinct(c->e, a) : added->count;
  b_size = added->is_multiset ? count_distinct(c->e, b) : rtrs_view_arity(c->e, b);
  return COMPARE_SIZES(a_size, b_size);
}

/* If it gives 0, any arguments that are left to compare are on the stack. */
static int open_pair(comparison *c, rtrs_word a, rtrs_word b) {
  while ((a = rtrs_as_written(a)) != (b = rtrs_as_written(b))) {
    const unsigned top = rtrs_top_of(c->order, a), other = rtrs_top_of(c->order, b);
    const int by_top = rtrs_compare_tops(c->order, top, other);
    int outcome;
    if (top < RTRS_FIRST_SYMBOL && other < RTRS_FIRST_SYMBOL) return compare_terms(c->order, a, b);
    if (by_top ? is_like(c, a, TOP_POSITIVE, RTRS_SYNTAX_SUCCESSOR) &&
                     is_like(c, b, TOP_POSITIVE, RTRS_SYNTAX_SUCCESSOR)
               : top_has_flag(c->e, a, RTRS_SYNTAX_ITERATED)) {
      const rtrs_word height = descend(c, &a);
      outcome = rtrs_compare_integers(height, descend(c, &b));
      if (outcome) return outcome;
    } else if (by_top && is_like(c, a, TOP_NEGATIVE, RTRS_SYNTAX_NEGATION) &&
               is_like(c, b, TOP_NEGATIVE, RTRS_SYNTAX_NEGATION)) {
      a = negated(c, a);
      b = negated(c, b);
    } else if (by_top) {
      outcome = compare_identifiers(c->e, a, b);
      return outcome ? outcome : by_top;
    } else {
      return put_off(c, a, b);
    }
  }
  return 0;
}

static int compare(comparison *c, rtrs_word a, rtrs_word b) {
  int outcome;
  RTRS_POLL(&c->e->machine);
  c->depth = 0;
  for (outcome = open_pair(c, a, b); outcome == 0 && c->depth > 0;) {
    pair *top = (pair *)c->state->pairs + c->depth - 1;
    const size_t at = top->next;
    size_t a_copies = 1, b_copies = 1;
    if (at == top->count) {
      --c->depth;
      continue;
    }
    if (top->is_multiset) {
      a_copies = run_length(c->e, top->a, at);
      b_copies = run_length(c->e, top->b, at);
    }
    if (a_copies != b_copies) return COMPARE_SIZES(a_copies, b_copies);
    top->next += a_copies;
    outcome =
        open_pair(c, rtrs_view_argument(c->e, top->a, at), rtrs_view_argument(c->e, top->b, at));
  }
  return outcome;
}

/* ---- Sorting, on the argument stack ---- */

static int is_in_order(comparison *c, size_t first, size_t end) {
  for (; first + 1 < end; ++first) {
    if (compare(c, c->e->arguments.words[first], c->e->arguments.words[first + 1]) > 0) return 0;
  }
  return 1;
}

/* A merge sort of the words from `first` on. Each round pushes them anew, and moves them back. */
static void sort_from(comparison *c, size_t first) {
  rtrs_roots *stack = &c->e->arguments;
  const size_t end = stack->count;
  size_t width, start, i;
  for (width = 1; width < end - first; width *= 2) {
    for (start = first; start < end; start += 2 * width) {
      const size_t middle = MIN(start + width, end), stop = MIN(middle + width, end);
      size_t left = start, right = middle;
      while (left < middle || right < stop) {
        const int takes_left =
            right == stop ||
            (left < middle && compare(c, stack->words[left], stack->words[right]) <= 0);
        RTRS_PUSH(c->e, stack->words[takes_left ? left++ : right++]);
      }
    }
    for (i = first; i < end; ++i) rtrs_roots_set(c->e, stack, i, stack->words[end + i - first]);
    stack->count = end;
  }
}

/* ---- Copying ---- */

/* The copies of its arguments so far lie on the argument stack. */
typedef struct frame {
  rtrs_word term, arguments;
  size_t first, count;
  int has_changed;
} frame;

static void open_term(comparison *c, size_t depth, rtrs_word term) {
  rtrs_mixfix_state *state = c->state;
  frame *f;
  state->order_frames =
      rtrs_grow(c->e, state->order_frames, &state->order_capacity, depth + 1, sizeof *f);
  f = (frame *)state->order_frames + depth;
  f->term = f->arguments = term;
  if (rtrs_view_symbol(c->e, term) >= RTRS_FIRST_SYMBOL) {
    (void)rtrs_mixfix_operator(c->e, &f->arguments);
  }
  f->first = c->e->arguments.count;
  f->count = rtrs_view_arity(c->e, f->arguments);
  f->has_changed = 0;
}

static rtrs_word close_term(comparison *c, frame *f) {
  rtrs_engine *e = c->e;
  const unsigned symbol = rtrs_view_symbol(e, f->term);
  rtrs_word copy = f->term;
  if (f->count > 1 && top_has_flag(e, f->term, RTRS_SYNTAX_COMMUTATIVE) &&
      !is_in_order(c, f->first, e->arguments.count)) {
    sort_from(c, f->first);
    f->has_changed = 1;
  }
  if (f->has_changed) {
    const rtrs_word *arguments = e->arguments.words + f->first;
    if (rtrs_view_symbol(e, f->arguments) == RTRS_SYMBOL_LIST) {
      copy = rtrs_list_from_words(e, f->count, arguments);
      arguments = &copy;
    }
    if (symbol != RTRS_SYMBOL_LIST) copy = rtrs_build(&e->machine, symbol, arguments);
  }
  e->arguments.count = f->first;
  return copy;
}

rtrs_word rtrs_in_printing_order(rtrs_engine *e, rtrs_word term) {
  const size_t roots = e->arguments.count;
  comparison c;
  size_t depth = 0;
  c.e = e;
  c.order = TERM_ORDER(&e->machine);
  c.state = RTRS_MIXFIX_STATE(e);
  RTRS_PUSH(e, term);
  for (open_term(&c, depth, term);;) {
    frame *f = (frame *)c.state->order_frames + depth;
    const size_t done = e->arguments.count - f->first;
    if (done < f->count) {
      RTRS_POLL(&e->machine);
      open_term(&c, ++depth, rtrs_view_argument(e, f->arguments, done));
      continue;
    }
    term = close_term(&c, f);
    if (depth-- == 0) break;
    f[-1].has_changed |= f->has_changed;
    RTRS_PUSH(e, term);
  }
  e->arguments.count = roots;
  return term;
}
