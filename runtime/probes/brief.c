/* A term is cut down to a copy that the ordinary printers take. Bisection finds the copy with the
   most detail that fits. */
#include "probes/brief.h"

#include <string.h>

#include "probes/operators.h"
#include "text/answers.h"
#include "text/library.h"
#include "text/printer.h"
#include "values/values.h"

#define MOST_DETAIL 1000 /* bounds the recursion */

typedef struct pruner {
  rtrs_engine *e;
  size_t nodes_left; /* each takes a byte or more, so past the width the copy is of no use */
  size_t width;
} pruner;

rtrs_word rtrs_placeholder(rtrs_engine *e, const char *text, size_t size) {
  return rtrs_build(&e->machine, rtrs_symbol_intern(e, text, size, 0, RTRS_SYMBOL_VARIABLE), NULL);
}

rtrs_word rtrs_build_named(rtrs_engine *e, unsigned symbol, size_t count) {
  const rtrs_word *arguments = e->arguments.words + (e->arguments.count - count);
  rtrs_word term;
  if (symbol == RTRS_SYMBOL_LIST) {
    term = rtrs_list_from_words(e, count, arguments);
  } else {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
    if (info->arity != count) {
      symbol = rtrs_symbol_intern(e, info->name, strlen(info->name), (unsigned)count,
                                  info->flags & RTRS_SYMBOL_VARIABLE);
    }
    term = rtrs_build(&e->machine, symbol, arguments);
  }
  e->arguments.count -= count;
  return term;
}

static int is_helper(const rtrs_engine *e, unsigned symbol) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
  return (info->flags & RTRS_SYMBOL_HIDDEN) && info->profile_count == 0 &&
         !rtrs_chain_operator(e, symbol) && !RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_SHOWN);
}

/* The function that a delayed term shows. */
static rtrs_word as_function(rtrs_engine *e, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  if (symbol < RTRS_FIRST_SYMBOL || !is_helper(e, symbol)) return term;
  return symbol == e->machine.program->input_function ? rtrs_view_argument(e, term, 0)
                                                      : rtrs_placeholder(e, "...", 3);
}

rtrs_word rtrs_build_application(rtrs_engine *e, rtrs_word function, size_t count) {
  const rtrs_word shown = as_function(e, function);
  const size_t first = e->arguments.count - count, arity = rtrs_view_arity(e, shown);
  const unsigned symbol = rtrs_view_symbol(e, shown);
  rtrs_word term = shown;
  size_t i;
  if (symbol >= RTRS_FIRST_SYMBOL) {
    for (i = 0; i < arity; ++i) RTRS_PUSH(e, rtrs_view_argument(e, shown, i));
    for (i = 0; i < count; ++i) RTRS_PUSH(e, e->arguments.words[first + i]);
    term = rtrs_build_named(e, symbol, arity + count);
  }
  e->arguments.count = first;
  return term;
}

static rtrs_word dots(const pruner *p) { return rtrs_placeholder(p->e, "...", 3); }

static rtrs_word prune_value(const pruner *p, rtrs_word value, size_t detail) {
  const size_t most = detail < MOST_DETAIL ? 20 + 4 * detail : p->width;
  rtrs_output text;
  rtrs_string string;
  if (RTRS_IS_SMALL(value) ||
      (rtrs_open_string(&string, value) ? string.size : 2 * RTRS_RAW_SIZE(value)) <= most) {
    return value;
  }
  memset(&text, 0, sizeof text);
  rtrs_print_elided(p->e, &text, value, most + 20);
  value = rtrs_placeholder(p->e, text.bytes, text.size);
  rtrs_output_close(p->e, &text);
  return value;
}

static rtrs_word prune(pruner *p, rtrs_word term, size_t detail);

/* Leaves them on the argument stack, and gives their number. */
static size_t prune_arguments(pruner *p, rtrs_word term, size_t first, size_t detail) {
  const size_t arity = rtrs_view_arity(p->e, term);
  const int is_list = rtrs_view_symbol(p->e, term) == RTRS_SYMBOL_LIST;
  size_t i;
  for (i = first; i < arity; ++i) {
    const int is_cut = detail == 0 || p->nodes_left == 0 || (is_list && i > detail + 3);
    const rtrs_word part =
        is_cut ? dots(p) : prune(p, rtrs_view_argument(p->e, term, i), detail - 1);
    RTRS_PUSH(p->e, part);
    if (is_cut && is_list && i > 0) return i + 1;
  }
  return arity - first;
}

/* A suspension may hold a call of the compiler's own. */
static rtrs_word prune_helper(pruner *p, rtrs_word term, unsigned symbol, size_t detail) {
  rtrs_engine *e = p->e;
  const int is_input = symbol == e->machine.program->input_function;
  rtrs_word first;
  if (detail == 0 || (!is_input && strcmp(rtrs_symbol_info_of(e, symbol)->name, "(apply)") != 0)) {
    return dots(p);
  }
  ++p->nodes_left;
  first = prune(p, rtrs_view_argument(e, term, 0), detail - 1);
  return is_input ? first : rtrs_build_application(e, first, prune_arguments(p, term, 1, detail));
}

static rtrs_word prune(pruner *p, rtrs_word term, size_t detail) {
  rtrs_engine *e = p->e;
  const unsigned symbol = rtrs_view_symbol(e, term);
  --p->nodes_left;
  if (symbol < RTRS_FIRST_SYMBOL && symbol != RTRS_SYMBOL_LIST) {
    return prune_value(p, rtrs_as_written(term), detail);
  }
  if (symbol != RTRS_SYMBOL_LIST) {
    if (is_helper(e, symbol)) return prune_helper(p, term, symbol, detail);
    if (rtrs_chain_operator(e, symbol)) { /* whose list of operands must stay one */
      const size_t count = prune_arguments(p, rtrs_view_argument(e, term, 0), 0, detail);
      const rtrs_word operands = rtrs_build_named(e, RTRS_SYMBOL_LIST, count);
      return rtrs_build(&e->machine, symbol, &operands);
    }
  }
  return rtrs_build_named(e, symbol, prune_arguments(p, term, 0, detail));
}

/* Adds the copy's text to `out`, and tells whether it fits. */
static int fits(pruner *p, rtrs_output *out, rtrs_word term, size_t detail, int prefix_form) {
  const size_t start = out->size;
  p->nodes_left = p->width + 1;
  term = prune(p, term, detail);
  if (!prefix_form && rtrs_has_library(p->e->machine.program)) {
    rtrs_print_with_operators(p->e, out, term);
  } else {
    rtrs_print_symbols(p->e, out, term, prefix_form ? RTRS_PREFIX_FORM : 0);
  }
  return p->nodes_left > 0 && out->size - start <= p->width;
}

void rtrs_print_brief(rtrs_engine *e, rtrs_output *out, rtrs_word term, size_t width,
                      int prefix_form) {
  const size_t start = out->size;
  size_t low = 0, high = width < MOST_DETAIL ? width : MOST_DETAIL;
  pruner p;
  p.e = e;
  p.width = width;
  if (fits(&p, out, term, MOST_DETAIL, prefix_form)) return;
  while (low + 1 < high) {
    const size_t middle = (low + high) / 2;
    out->size = start;
    *(fits(&p, out, term, middle, prefix_form) ? &low : &high) = middle;
  }
  out->size = start;
  fits(&p, out, term, low, prefix_form);
}
