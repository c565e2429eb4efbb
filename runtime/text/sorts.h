/* Checks the sorts of input terms in prefix form. */
#ifndef RTRS_TEXT_SORTS_H
#define RTRS_TEXT_SORTS_H

#include "sorts/order.h"
#include "text/reader.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The declaration of `N` that covers a name such as `N`, `N1` or `N'`, or null. */
const rtrs_variable_info *rtrs_declared_variable(const rtrs_program *program, const char *name,
                                                 size_t size);

/* A term as just read, with its variables not yet replaced by their values. */
typedef struct rtrs_read_code {
  const unsigned *code;
  const unsigned *places; /* of each operation's term in the source */
  size_t size;            /* without RTRS_OP_END */
  const rtrs_roots *words;
  const rtrs_source *source;
} rtrs_read_code;

/* Raises an error at the leftmost subterm whose sort is wrong. */
void rtrs_check_sorts(rtrs_engine *e, const rtrs_read_code *term, unsigned wanted);

/* Checks the term against the variable's declaration, if it has one. From then on the variable
   fits just the places that the term fits. */
void rtrs_give_sort_of(rtrs_engine *e, unsigned variable, const rtrs_read_code *term);

#ifdef __cplusplus
}
#endif

#endif
