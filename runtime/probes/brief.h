/* Terms for traces and explanations. These may raise, and move nothing. */
#ifndef RTRS_PROBES_BRIEF_H
#define RTRS_PROBES_BRIEF_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_BRIEF_WIDTH 100

/* In the program's notation and about `width` bytes at most, with "..." for the deepest parts and
   for calls of the compiler's own functions. `out` collects text in memory. The time taken depends
   on the width, and not on the term's size. */
void rtrs_print_brief(rtrs_engine *e, rtrs_output *out, rtrs_word term, size_t width,
                      int prefix_form);

/* A constant that prints as the text. */
rtrs_word rtrs_placeholder(rtrs_engine *e, const char *text, size_t size);

/* Both take `count` arguments from the argument stack. The first builds the symbol's name with
   that many, and the second adds them to those of `function`. */
rtrs_word rtrs_build_named(rtrs_engine *e, unsigned symbol, size_t count);
rtrs_word rtrs_build_application(rtrs_engine *e, rtrs_word function, size_t count);

#ifdef __cplusplus
}
#endif

#endif
