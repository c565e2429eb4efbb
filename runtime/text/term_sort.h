/* The sort of an input term as it is written, for the prompt's :type. */
#ifndef RTRS_TEXT_TERM_SORT_H
#define RTRS_TEXT_TERM_SORT_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

/* MOVES. Reads one term and prints its least sort, without rewriting it. A term that fits no
   declaration gives its kind or "?". Bad text raises RTRS_FAULT_INPUT. */
void rtrs_print_sort_of_text(rtrs_engine *e, rtrs_output *out, const char *name, rtrs_text text);

#ifdef __cplusplus
}
#endif

#endif
