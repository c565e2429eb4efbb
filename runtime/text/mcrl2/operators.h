/* mCRL2's infix operators, for the compiler and the runtime. The parsers add prefix ones and
   binders. */
#ifndef RTRS_TEXT_MCRL2_OPERATORS_H
#define RTRS_TEXT_MCRL2_OPERATORS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { WHERE_PRECEDENCE, BINDER_PRECEDENCE, PREFIX_PRECEDENCE = 13, ATOM_PRECEDENCE = 20 };

typedef struct rtrs_infix {
  const char *token;
  unsigned char precedence, groups_right;
} rtrs_infix;

/* Longer tokens come first, and a null one ends them. */
extern const rtrs_infix rtrs_infixes[];

/* Null if there is none. */
const rtrs_infix *rtrs_infix_named(const char *name, size_t size);

#ifdef __cplusplus
}
#endif

#endif
