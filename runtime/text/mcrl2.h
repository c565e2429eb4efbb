/* Input terms for an mCRL2 specification: infix operators, and names that are chosen by sorts.
   Bad text raises RTRS_FAULT_INPUT. */
#ifndef RTRS_TEXT_MCRL2_H
#define RTRS_TEXT_MCRL2_H

#include "text/resolver.h"

/* A sort that is no list, inside `lists` levels of List. */
typedef struct rtrs_mcrl2_type {
  unsigned sort, lists;
} rtrs_mcrl2_type;

typedef struct rtrs_mcrl2_node {
  unsigned place;
  unsigned operation : 3; /* RTRS_OP_APPLY, _BUILD for a variable, _LIST or _INTEGER */
  unsigned operand : 29;  /* a symbol, a list's length, or a numeral's size */
  unsigned first;         /* the first node of its term */
  unsigned conversion;    /* a symbol to apply to it, or 0 */
  rtrs_mcrl2_type type, wanted;
} rtrs_mcrl2_node;

typedef struct rtrs_mcrl2_reader {
  rtrs_resolver *resolver;
  rtrs_mcrl2_node *nodes; /* the term, in postfix order */
  size_t count, capacity;
  struct rtrs_mcrl2_frame *frames;
  size_t frame_capacity;
  unsigned *next_overload; /* by symbol; 0 ends the chain */
} rtrs_mcrl2_reader;

int rtrs_is_mcrl2(const rtrs_program *program);

/* Fills `nodes`, and skips the space after the term as `outside` says. */
void rtrs_mcrl2_parse(rtrs_mcrl2_reader *r, enum rtrs_skip outside);

/* Checks the sorts of `nodes`, and sets their symbols and conversions. */
void rtrs_mcrl2_check(rtrs_mcrl2_reader *r);

#endif
