#ifndef RTRS_PROGRAM_TABLES_H
#define RTRS_PROGRAM_TABLES_H

#include "engine.h"

/* Null if the program has none of that name. */
const rtrs_table *rtrs_find_table(const rtrs_program *program, const char *name);
/* A table from a .arm file may be wrong in any way. */
RTRS_NORETURN void rtrs_malformed_table(rtrs_engine *e, const char *name);

/* Some tables are one stream of steps, cut into rows. A step is a character, and then a decimal
   number, which may be left out if it is 0. compiler/rules/stored_text.h writes them. */
typedef struct rtrs_table_step {
  unsigned code, number;
} rtrs_table_step;

typedef struct rtrs_table_steps {
  rtrs_table_step *at;
  size_t count, capacity;
} rtrs_table_steps;

/* Replaces `steps` by the table's, and one more with `last_code`, at which walks can stop. */
void rtrs_read_steps(rtrs_engine *e, const char *name, unsigned last_code, rtrs_table_steps *steps);

#endif
