/* A binder in an input term has no compiled rules. Its body is kept as *code*, a term that nothing
   rewrites, with an *environment*: the list of the values of the variables around it, outermost
   first. Code is an integer, which stands for itself, or a list whose last element is a tag:

     [ARGUMENT, ..., SYMBOL]     the symbol, or RTRS_SYMBOL_LIST, applied to what they stand for
     [INDEX, CODE_VARIABLE]      that element of the environment
     [TERM, CODE_QUOTE]          the term, which is a normal form
     [CODE_ENVIRONMENT]          the environment, for a binder within */
#ifndef RTRS_MCRL2_CLOSURES_H
#define RTRS_MCRL2_CLOSURES_H

#include "mcrl2/language.h"

enum { CODE_VARIABLE = -1, CODE_QUOTE = -2, CODE_ENVIRONMENT = -3 };

#endif
