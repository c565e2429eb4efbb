/* The choice of a printer by the program's notation. These may raise, and move nothing. */
#ifndef RTRS_TEXT_ANSWERS_H
#define RTRS_TEXT_ANSWERS_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What a user has asked for. A notation that has no such form ignores it. */
enum { RTRS_PREFIX_FORM = 1, RTRS_INFIX_FORM = 2 };

void rtrs_print_answer(rtrs_engine *e, rtrs_output *out, rtrs_word term, unsigned forms);

/* The same for a term that may be no normal form, so that mCRL2's library shows as it is. */
void rtrs_print_symbols(rtrs_engine *e, rtrs_output *out, rtrs_word term, unsigned forms);

#ifdef __cplusplus
}
#endif

#endif
