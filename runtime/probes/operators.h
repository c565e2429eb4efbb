#ifndef RTRS_PROBES_OPERATORS_H
#define RTRS_PROBES_OPERATORS_H

#include "text/output.h"

/* As rtrs_print_term, with the operators of Std as rules have them: f(2 + 1) for f(int_add(2,1)).
   It recurses, so the term must have been cut to a small depth. */
void rtrs_print_with_operators(rtrs_engine *e, rtrs_output *out, rtrs_word term);

#endif
