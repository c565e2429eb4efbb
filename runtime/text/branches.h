/* Makes `if_then_else_fi` lazy in the input of a Maude module that has no input function. Before
   each branch goes a RTRS_OP_SKIP, which passes over it if the condition has chosen the other. */
#ifndef RTRS_TEXT_BRANCHES_H
#define RTRS_TEXT_BRANCHES_H

#include "text/reader.h"

/* Whether the program has that operator built in, and leaves its branches to the reader. */
int rtrs_needs_skips(rtrs_engine *e);

/* Changes the input's code from `start` on, which is one term without its RTRS_OP_END. */
void rtrs_skip_unchosen_branches(rtrs_engine *e, rtrs_input *input, size_t *capacity, size_t start);

#endif
