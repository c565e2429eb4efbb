/* A program's transitions, as its tables describe them. */
#ifndef RTRS_TRANSITIONS_SYSTEM_H
#define RTRS_TRANSITIONS_SYSTEM_H

#include "engine.h"
#include "transitions/table.h"

/* What the walk over a state needs to know of a term's top symbol. */
typedef struct rtrs_shape {
  unsigned source; /* the symbol as read */
  unsigned flags, place, renew, part;
  unsigned is_chain;
  unsigned chain_count;    /* of a source: how many stand-ins are its chains */
  unsigned first_argument; /* in `places`, or 0 if no argument can hold a redex */
} rtrs_shape;

typedef struct rtrs_system {
  unsigned serve, job;
  rtrs_shape *shapes; /* by symbol, up to `symbol_end` */
  unsigned symbol_end;
  unsigned *places;
  const rtrs_text *labels;
  unsigned label_count;
} rtrs_system;

#define RTRS_SHAPE(system, symbol) \
  (&(system)->shapes[(symbol) < (system)->symbol_end ? (symbol) : RTRS_INPUT_SYMBOLS])

/* The rows of a table, or null if the program has none of that name. */
const rtrs_text *rtrs_table_rows(const rtrs_program *program, const char *name, unsigned *count);

/* Takes a row's next number, which must be below `end`. Raises if it has no such number. */
size_t rtrs_take_number(rtrs_engine *e, rtrs_text *row, size_t end);

/* Raises if the tables are malformed, as those of an edited .arm file may be. */
void rtrs_read_system(rtrs_engine *e, rtrs_system *system);
RTRS_NORETURN void rtrs_refuse_tables(rtrs_engine *e);

/* The number, which must be a symbol of this arity. */
unsigned rtrs_checked_symbol(rtrs_engine *e, size_t symbol, unsigned arity);
unsigned rtrs_checked_place(rtrs_engine *e, size_t place);

#endif
