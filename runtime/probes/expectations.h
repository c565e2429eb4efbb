/* The eval terms `A = B`. Nothing here moves nodes. */
#ifndef RTRS_PROBES_EXPECTATIONS_H
#define RTRS_PROBES_EXPECTATIONS_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

/* `file:line:column` if the normal form of an eval term is such a pair, and else null. */
const char *rtrs_expectation_place(const rtrs_engine *e, rtrs_word answer);

/* Gives 0 if the two sides are equal. If not, it writes indented lines that show both, and the
   first place where they differ. */
int rtrs_describe_difference(rtrs_engine *e, rtrs_output *out, rtrs_word pair);

#ifdef __cplusplus
}
#endif

#endif
