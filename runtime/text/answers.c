#include "text/answers.h"

#include "text/mcrl2.h"
#include "text/mixfix.h"
#include "text/mixfix_order.h"
#include "text/printer.h"

void rtrs_print_answer(rtrs_engine *e, rtrs_output *out, rtrs_word term, unsigned forms) {
  if (rtrs_is_mcrl2(e->machine.program)) {
    rtrs_print_mcrl2(e, out, term, (forms & RTRS_INFIX_FORM) != 0);
  } else {
    rtrs_print_symbols(e, out, term, forms);
  }
}

void rtrs_print_symbols(rtrs_engine *e, rtrs_output *out, rtrs_word term, unsigned forms) {
  if (e->machine.program->notation != RTRS_NOTATION_MIXFIX) {
    rtrs_print_term(e, out, term);
  } else if (forms & RTRS_PREFIX_FORM) {
    rtrs_print_term(e, out, rtrs_in_printing_order(e, term));
  } else {
    rtrs_print_mixfix(e, out, term);
  }
}
