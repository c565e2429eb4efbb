/* A step as the user's rule with its variables filled in. */
#include <stdio.h>
#include <stdlib.h>

#include "probes/brief.h"
#include "probes/state.h"
#include "values/values.h"

#define FIRST_CHILD 2

static rtrs_word fill(rtrs_engine *e, const probes *p, rtrs_word template, rtrs_word bindings);

static ptrdiff_t number_at(rtrs_engine *e, rtrs_word template, size_t index) {
  return RTRS_SMALL_VALUE(rtrs_view_argument(e, template, index));
}

static size_t width_of(const probes *p) {
  return p->settings.width ? p->settings.width : RTRS_BRIEF_WIDTH;
}

/* Leaves the children from `first` on the argument stack, and gives their number. */
static size_t fill_children(rtrs_engine *e, const probes *p, rtrs_word template, size_t first,
                            rtrs_word bindings) {
  const size_t before = e->arguments.count;
  size_t i, k;
  for (i = first; i < rtrs_view_arity(e, template); ++i) {
    const rtrs_word child = rtrs_view_argument(e, template, i);
    const rtrs_word term = fill(e, p, child, bindings);
    if (number_at(e, child, 0) != RTRS_TEMPLATE_SPLICE ||
        rtrs_view_symbol(e, term) != RTRS_SYMBOL_LIST) {
      RTRS_PUSH(e, term);
      continue;
    }
    /* More elements than that are elided anyway. */
    for (k = 0; k < rtrs_view_arity(e, term) && k <= width_of(p); ++k) {
      RTRS_PUSH(e, rtrs_view_argument(e, term, k));
    }
  }
  return e->arguments.count - before;
}

/* Takes two operands from the argument stack. If one is a chain, so is the result, which then
   prints without brackets. */
static rtrs_word join(rtrs_engine *e, const probes *p, unsigned operation) {
  const size_t first = e->arguments.count - 2;
  unsigned chain = 0;
  rtrs_word list;
  size_t i, k;
  for (i = first; i < first + 2; ++i) {
    const rtrs_word operand = e->arguments.words[i];
    if (rtrs_chain_operator(e, rtrs_view_symbol(e, operand)) != operation) {
      RTRS_PUSH(e, operand);
      continue;
    }
    chain = rtrs_view_symbol(e, operand);
    list = rtrs_view_argument(e, operand, 0);
    for (k = 0; k < rtrs_view_arity(e, list) && k <= width_of(p); ++k) {
      RTRS_PUSH(e, rtrs_view_argument(e, list, k));
    }
  }
  list = rtrs_build_named(e, RTRS_SYMBOL_LIST, e->arguments.count - first - 2);
  if (!chain) return rtrs_build_named(e, operation, 2);
  e->arguments.count = first;
  return rtrs_build(&e->machine, chain, &list);
}

/* The compiler bounds a template's depth. */
static rtrs_word fill(rtrs_engine *e, const probes *p, rtrs_word template, rtrs_word bindings) {
  const rtrs_word operand = rtrs_view_argument(e, template, 1);
  unsigned symbol = RTRS_SYMBOL_LIST;
  rtrs_word first;
  rtrs_string name;
  size_t count;
  switch (number_at(e, template, 0)) {
    case RTRS_TEMPLATE_BINDING:
      return rtrs_view_argument(e, bindings, (size_t)RTRS_SMALL_VALUE(operand));
    case RTRS_TEMPLATE_NAME:
      (void)rtrs_open_string(&name, operand);
      return rtrs_placeholder(e, name.bytes, name.size);
    case RTRS_TEMPLATE_VALUE:
      return operand;
    case RTRS_TEMPLATE_SPLICE:
      return fill(e, p, rtrs_view_argument(e, template, FIRST_CHILD), bindings);
    case RTRS_TEMPLATE_APPLICATION:
      first = fill(e, p, rtrs_view_argument(e, template, FIRST_CHILD), bindings);
      return rtrs_build_application(e, first,
                                    fill_children(e, p, template, FIRST_CHILD + 1, bindings));
    case RTRS_TEMPLATE_SYMBOL:
      symbol = RTRS_FIRST_SYMBOL + (unsigned)RTRS_SMALL_VALUE(operand);
      break;
    default:
      break;
  }
  count = fill_children(e, p, template, FIRST_CHILD, bindings);
  return count == 2 && symbol != RTRS_SYMBOL_LIST ? join(e, p, symbol)
                                                  : rtrs_build_named(e, symbol, count);
}

void rtrs_print_step(rtrs_engine *e, probes *p, double number, const rtrs_word *kept) {
  const rtrs_text *rows = p->rules[p->sites[RTRS_SMALL_VALUE(kept[0])].rule].rows;
  char text[32];
  size_t side;
  (void)sprintf(text, "%6.0f  ", number);
  rtrs_output_text(e, &p->out, text);
  rtrs_output_text(e, &p->out, rows[RTRS_RULE_PLACE].bytes);
  if (rows[RTRS_RULE_LABEL].size > 0) {
    rtrs_output_text(e, &p->out, " [");
    rtrs_output_text(e, &p->out, rows[RTRS_RULE_LABEL].bytes);
    rtrs_output_text(e, &p->out, "]");
  }
  for (side = 0; side < 2; ++side) {
    rtrs_output_text(e, &p->out, side == 0 ? "  " : " -> ");
    rtrs_print_brief(e, &p->out, fill(e, p, rtrs_view_argument(e, kept[1], side), kept[2]),
                     width_of(p), p->settings.prefix_form);
  }
  rtrs_output_char(e, &p->out, '\n');
}
