/* What the text of terms has to do with the library Std. */
#ifndef RTRS_TEXT_LIBRARY_H
#define RTRS_TEXT_LIBRARY_H

#include "text/source.h"
#include "text/tables.h"

int rtrs_has_library(const rtrs_program *program);

/* Tuples are the symbols `(,)`, `(,,)` and so on. Only with the library are they written (a,b). */
int rtrs_is_tuple(const rtrs_engine *e, unsigned symbol);
unsigned rtrs_tuple_symbol(rtrs_engine *e, size_t size);

/* For a name that is none of the program's: raises an error if it is the library's, or a numeral
   that only rules may have. */
void rtrs_refuse_library_name(rtrs_engine *e, const rtrs_source *source, unsigned place,
                              rtrs_text name);

/* Whether the term's top, or a list's first element, has a sort that fits. */
int rtrs_top_fits_sort(rtrs_engine *e, rtrs_word term, unsigned sort);

#endif
