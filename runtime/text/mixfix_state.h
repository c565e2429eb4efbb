/* What the mixfix printer and parser and the search for least sorts share. */
#ifndef RTRS_TEXT_MIXFIX_STATE_H
#define RTRS_TEXT_MIXFIX_STATE_H

#include "text/output.h"

/* Counted blocks, kept for the next term. */
typedef struct rtrs_mixfix_state {
  void *print_frames, *sort_frames, *order_frames, *pairs;
  size_t print_capacity, sort_capacity, order_capacity, pair_capacity;
  unsigned char *sets; /* of sorts, a byte for each */
  size_t set_capacity;
  rtrs_output literal;
  struct rtrs_mixfix_parser *parser;
} rtrs_mixfix_state;

#define RTRS_MIXFIX_STATE(e) RTRS_SLOT(e, RTRS_SLOT_MIXFIX, rtrs_mixfix_state, 0)

/* The symbol on top of a term that is no value or list. If it holds an associative symbol's
   operands, gives that symbol instead and replaces *term by their list. */
const rtrs_symbol_info *rtrs_mixfix_operator(rtrs_engine *e, rtrs_word *term);

#endif
