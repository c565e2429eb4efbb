/* Prints the terms that Maude writes as one token. For any other term, each of these prints nothing
   and gives 0. */
#ifndef RTRS_TEXT_MIXFIX_VALUES_H
#define RTRS_TEXT_MIXFIX_VALUES_H

#include "text/output.h"

/* Each is a token of its own. */
#define RTRS_SPECIALS "()[]{},"

/* An integer, string, float or fraction. */
int rtrs_print_literal(rtrs_engine *e, rtrs_output *out, rtrs_word term);

/* One that the table RTRS_SHARED_LITERALS_TABLE has, with its sort: `(0).Zero`. */
int rtrs_print_shared_literal(rtrs_engine *e, rtrs_output *out, rtrs_word term,
                              const rtrs_table *shared);

/* The quoted identifier of a string. */
int rtrs_print_identifier(rtrs_engine *e, rtrs_output *out, rtrs_word string);

#endif
