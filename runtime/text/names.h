/* What a name means in an input term, and so how the printer must write it. */
#ifndef RTRS_TEXT_NAMES_H
#define RTRS_TEXT_NAMES_H

#include "engine.h"

#define RTRS_PROGRAM_END(program) (RTRS_FIRST_SYMBOL + (program)->symbol_count)

/* Whether the character can be part of a name without bars, in the program's notation. */
int rtrs_continues_name(const rtrs_program *program, unsigned long code);

/* In OBJ3 and Maude a backquote takes a comma or a bracket into a name, as in _`,_ */
int rtrs_is_backquoted(const rtrs_program *program, int before, int c);

/* Whether the name, written without bars, is an integer. OBJ's own constant `0` is not. */
int rtrs_is_integer_name(rtrs_engine *e, const char *name, size_t size);

/* One of the program's own symbols of that name, or 0. */
unsigned rtrs_program_symbol_named(rtrs_engine *e, const char *name, size_t size);

/* Whether the name, written without bars or arguments, is a variable. */
int rtrs_is_variable_name(rtrs_engine *e, const char *name, size_t size);

int rtrs_needs_bars(rtrs_engine *e, unsigned symbol);
/* Whether the text, without bars, is one name. */
int rtrs_reads_as_name(rtrs_engine *e, const char *name, size_t size);

/* A name as messages show it: between quotes, and cut if it is long. */
typedef struct rtrs_quoted {
  char text[80];
} rtrs_quoted;
const char *rtrs_quote(rtrs_quoted *quoted, const char *name, size_t size);

/* How many edits turn the name into the candidate, or RTRS_FAR if too many for a slip. */
#define RTRS_FAR 1000U
unsigned rtrs_misspelling(const char *name, size_t size, const char *candidate);

/* The name of the program's symbol that this is a likely misspelling of, or null. */
const char *rtrs_nearest_name(const rtrs_program *program, const char *name, size_t size,
                              unsigned arity);

#endif
