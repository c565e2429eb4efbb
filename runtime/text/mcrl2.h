/* Terms in mCRL2's notation. Input has operators and binders, and names that are chosen by sorts.
   Bad text raises RTRS_FAULT_INPUT. */
#ifndef RTRS_TEXT_MCRL2_H
#define RTRS_TEXT_MCRL2_H

#include "mcrl2/language.h"
#include "text/resolver.h"

typedef struct rtrs_mcrl2_reader {
  rtrs_resolver *resolver;
  struct rtrs_mcrl2_node *nodes; /* the term, in postfix order */
  size_t count, capacity;
  struct rtrs_mcrl2_variable *variables; /* that it binds */
  size_t variable_count, variable_capacity;
  void *stack; /* of the step that is running */
  size_t stack_bytes;
  unsigned *next_overload; /* by symbol; 0 ends the chain */
} rtrs_mcrl2_reader;

/* Adds a term to the engine's input, but for its end, and skips the space after it. */
void rtrs_mcrl2_read(rtrs_mcrl2_reader *r, enum rtrs_skip outside);

/* With `infix` as mCRL2 writes it. Without, in prefix form but for sets, bags, ratios and the
   binders that have no name. Either can be read back. It moves nothing. */
void rtrs_print_mcrl2(rtrs_engine *e, rtrs_output *out, rtrs_word term, int infix);

#endif
