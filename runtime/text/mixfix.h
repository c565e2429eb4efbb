/* Terms in an OBJ3 or Maude module's own syntax, and their least sorts. These may raise, and move
   nothing.

   A symbol's notation is one of:
   - empty, for plain prefix form;
   - `=N`: its one argument is a list of operands of the program's associative symbol N, from 0;
   - `-FLAGS PRECEDENCE FIRST LAST SORT TOKEN...`, parted by single spaces. FIRST and LAST number
     the kinds of its outer arguments. A TOKEN `_N` is an argument of precedence at most N; with
     no tokens it has prefix form. FLAGS are letters:
       i  a tower of it prints as `f^3(x)`       q  over a string, it is a quoted identifier
       s  over a numeral, it is the next one     n  over a positive one, it is the negative one
       o  another operator has its name          d  and its arguments' kinds, so SORT may be shown
       r  and its result's kind                  f  it is a finite float; see values/floats.h
       t  over two numerals, it is a fraction    c  it is commutative
     Digits may follow the letters, one for each place before, between and after the tokens, or
     before and after the name: the number of spaces there, or 9 for the usual. */
#ifndef RTRS_TEXT_MIXFIX_H
#define RTRS_TEXT_MIXFIX_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

/* As Maude prints it. No line end follows. */
void rtrs_print_mixfix(rtrs_engine *e, rtrs_output *out, rtrs_word term);

/* The same term in prefix form, as the reader takes it back: associative chains are nested. */
void rtrs_print_mixfix_as_prefix(rtrs_engine *e, rtrs_output *out, rtrs_word term);

/* For any notation. A term that fits no declaration gives its kind, such as "[Nat]", or "?". */
const char *rtrs_least_sort_name(rtrs_engine *e, rtrs_word term);

/* MOVES, and then updates *term. The same for a normal form, with its memberships. */
const char *rtrs_sort_of_answer(rtrs_engine *e, rtrs_word *term);

#ifdef __cplusplus
}
#endif

#endif
