/* --ltl FORMULA, on one engine. */
#ifndef RTRS_MAIN_PROPERTY_H
#define RTRS_MAIN_PROPERTY_H

#include "transitions/ltl.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rtrs_atom_call {
  const char *text; /* as it was written */
  size_t size;
  unsigned function;
  size_t first, end; /* its other arguments, in `terms` */
  int is_state_first;
} rtrs_atom_call;

/* It must stay where it is. */
typedef struct rtrs_property {
  /* In postfix order: connectives, and each RTRS_LTL_ATOM with its number after it. */
  unsigned *code;
  size_t code_size, code_capacity;
  unsigned *pending; /* while it is read: operators that wait for their right operands */
  size_t pending_count, pending_capacity;
  rtrs_atom_call *atoms;
  size_t atom_count, atom_capacity;
  rtrs_roots terms;
} rtrs_property;

/* MOVES. Fills a zeroed one. A fault in the text raises RTRS_FAULT_INPUT with a whole message. */
void rtrs_read_property(rtrs_engine *e, rtrs_property *property, const char *text);

/* MOVES. As a `test` of rtrs_stepping. */
int rtrs_atom_holds(rtrs_engine *e, void *property, unsigned atom);

/* Starts the checker on a search for a run that breaks the property. */
void rtrs_check_property(rtrs_stepping *g, rtrs_checker *checker, const rtrs_property *property);

#ifdef __cplusplus
}
#endif

#endif
