/* The primitives of Std that take a term of any shape: comparisons, its text, and its parts. */
#include <string.h>

#include "text/library.h"
#include "text/printer.h"
#include "values/values.h"

rtrs_word rtrs_primitive_term_less(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                   rtrs_word no);

rtrs_word rtrs_primitive_order_lt(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                  rtrs_word no) {
  return rtrs_primitive_term_less(m, a, b, yes, no);
}

rtrs_word rtrs_primitive_order_le(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                  rtrs_word no) {
  return rtrs_primitive_term_less(m, b, a, no, yes);
}

rtrs_word rtrs_primitive_order_gt(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                  rtrs_word no) {
  return rtrs_primitive_term_less(m, b, a, yes, no);
}

rtrs_word rtrs_primitive_order_ge(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                  rtrs_word no) {
  return rtrs_primitive_term_less(m, a, b, no, yes);
}

rtrs_word rtrs_primitive_term_show(rtrs_machine *m, rtrs_word term) {
  rtrs_engine *e = RTRS_ENGINE(m);
  rtrs_output *text = rtrs_printer_scratch(e);
  text->size = 0;
  rtrs_print_term(e, text, term);
  return rtrs_string_from_bytes(e, text->bytes, text->size);
}

rtrs_word rtrs_primitive_term_text(rtrs_machine *m, rtrs_word term) {
  return RTRS_IS_STRING(term) ? term : rtrs_primitive_term_show(m, term);
}

/* A layout holds only the program's constructors, for which a traversal has rules of its own. */
rtrs_word rtrs_primitive_is_compound_node(rtrs_machine *m, rtrs_word term, rtrs_word yes,
                                          rtrs_word no) {
  return RTRS_IS_NODE(term) && rtrs_view_arity(RTRS_ENGINE(m), term) > 0 ? yes : no;
}

/* As the compiler numbers it; below 0 for lists and values. */
rtrs_word rtrs_primitive_term_symbol(rtrs_machine *m, rtrs_word term) {
  return RTRS_SMALL((ptrdiff_t)rtrs_view_symbol(RTRS_ENGINE(m), term) - RTRS_FIRST_SYMBOL);
}

/* These two are pure where nothing is suspended, and laziness rules out typed fields anyway. */
rtrs_word rtrs_primitive_term_children(rtrs_machine *m, rtrs_word term) {
  return rtrs_primitive_term_arguments(m, term);
}

rtrs_word rtrs_primitive_term_rebuild(rtrs_machine *m, rtrs_word term, rtrs_word children) {
  return rtrs_primitive_term_with_arguments(m, term, children);
}

/* Whether the term has the sort of the function's next argument, if that has one. */
rtrs_word rtrs_primitive_term_takes(rtrs_machine *m, rtrs_word function, rtrs_word term,
                                    rtrs_word yes, rtrs_word no) {
  rtrs_engine *e = RTRS_ENGINE(m);
  const unsigned symbol = rtrs_view_symbol(e, function);
  const rtrs_symbol_info *info;
  const rtrs_sort_info *sort;
  if (symbol < RTRS_FIRST_SYMBOL) return no;
  info = rtrs_symbol_info_of(e, symbol);
  if (info->profile_count != 1) return yes;
  sort = &m->program->sorts[m->program->profiles[info->first_profile]];
  return sort->form == RTRS_SORT_FUNCTION && rtrs_top_fits_sort(e, term, sort->first) ? yes : no;
}

/* Whether `result` is the function with the argument added and no more; `call` pairs those two. */
rtrs_word rtrs_primitive_term_is_call_of(rtrs_machine *m, rtrs_word result, rtrs_word call,
                                         rtrs_word yes, rtrs_word no) {
  rtrs_engine *e = RTRS_ENGINE(m);
  const unsigned symbol = rtrs_view_symbol(e, result);
  rtrs_word function;
  size_t held, i;
  if (rtrs_view_arity(e, call) != 2) return 0;
  function = rtrs_view_argument(e, call, 0);
  held = rtrs_view_arity(e, function);
  if (symbol < RTRS_FIRST_SYMBOL || rtrs_view_symbol(e, function) < RTRS_FIRST_SYMBOL ||
      rtrs_view_arity(e, result) != held + 1 ||
      strcmp(rtrs_symbol_info_of(e, symbol)->name,
             rtrs_symbol_info_of(e, rtrs_view_symbol(e, function))->name) != 0) {
    return no;
  }
  for (i = 0; i <= held; ++i) {
    const rtrs_word own = rtrs_view_argument(e, result, i);
    const rtrs_word given = rtrs_view_argument(e, i < held ? function : call, i < held ? i : 1);
    if (!RTRS_EQUAL(m, own, given)) return no;
  }
  return yes;
}
