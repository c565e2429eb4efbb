/* Terms in an OBJ3 or Maude module's own syntax, and their least sorts. These may raise, and move
   nothing. */
#ifndef RTRS_TEXT_MIXFIX_H
#define RTRS_TEXT_MIXFIX_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

/* As Maude prints it. No line end follows. */
void rtrs_print_mixfix(rtrs_engine *e, rtrs_output *out, rtrs_word term);

/* For any notation. A term that fits no declaration gives its kind, such as "[Nat]", or "?". */
const char *rtrs_least_sort_name(rtrs_engine *e, rtrs_word term);

/* MOVES, and then updates *term. The same for a normal form, with its memberships. */
const char *rtrs_sort_of_answer(rtrs_engine *e, rtrs_word *term);

#ifdef __cplusplus
}
#endif

#endif
