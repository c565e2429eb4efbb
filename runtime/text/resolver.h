/* From a name in an input term to its symbol, or to an error that says why it has none. */
#ifndef RTRS_TEXT_RESOLVER_H
#define RTRS_TEXT_RESOLVER_H

#include "text/scanner.h"

typedef struct rtrs_resolver {
  rtrs_scanner *scanner;
  unsigned *last_term; /* for each symbol that input brought, the last term that used it */
  size_t last_term_capacity;
  unsigned term_number;
  int has_anonymous;
  int has_library;
  int declared_only; /* input can't bring new constructors */
} rtrs_resolver;

void rtrs_resolver_start_term(rtrs_resolver *r);

/* For a quoted identifier of OBJ3 or Maude, 'abc, the symbol that makes it from "abc"; else 0. */
unsigned rtrs_quoting_symbol(rtrs_resolver *r, const rtrs_token *token);

/* *is_variable says whether the name may be a variable where it stands, and then whether it is. */
unsigned rtrs_resolve(rtrs_resolver *r, const rtrs_token *token, unsigned arity, int *is_variable);

#endif
