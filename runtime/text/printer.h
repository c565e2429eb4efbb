/* Terms in prefix form, as the reader takes them back. These may raise, and move nothing. */
#ifndef RTRS_TEXT_PRINTER_H
#define RTRS_TEXT_PRINTER_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

/* No line end follows. */
void rtrs_print_term(rtrs_engine *e, rtrs_output *out, rtrs_word term);

/* With bars where it needs them. */
void rtrs_print_name(rtrs_engine *e, rtrs_output *out, unsigned symbol);

/* An integer, or a string with its quotes. */
void rtrs_print_value(rtrs_engine *e, rtrs_output *out, rtrs_word value);
/* For a term whose symbol has RTRS_SYNTAX_FLOAT. Gives 0, and prints nothing, if it is no float. */
int rtrs_print_float(rtrs_engine *e, rtrs_output *out, rtrs_word term);
void rtrs_print_quoted(rtrs_engine *e, rtrs_output *out, const char *bytes, size_t size);

/* For messages and traces: at most `budget` bytes, with "..." for the deepest and last parts. Its
   time depends on the budget, and not on the term's size. */
void rtrs_print_elided(rtrs_engine *e, rtrs_output *out, rtrs_word term, size_t budget);

/* A buffer of the engine's for drafts, which any function above may overwrite. */
rtrs_output *rtrs_printer_scratch(rtrs_engine *e);

#ifdef __cplusplus
}
#endif

#endif
