/* An *unknown* is a term that stands for many values of a sort. No rule looks into it, so a term
   with unknowns rewrites to what holds for all their values; compiler/lower/lower_cases.h sees to
   that. To *split* one is to give terms that share its values between them:

     a Nat from 8 on   into   one from 8 to 15, and one from 16 on
     a list            into   [], and an unknown element before an unknown list
     a struct          into   its constructors, with unknown fields */
#ifndef RTRS_MCRL2_UNKNOWNS_H
#define RTRS_MCRL2_UNKNOWNS_H

#include "mcrl2/bounds.h"

/* A count of values is finite if it is below this. */
#define ENDLESS 1e300
/* So few values are tried one by one. */
#define FEW_VALUES 16

typedef struct rtrs_unknown {
  rtrs_word owner;  /* the search that it belongs to */
  rtrs_word serial; /* which no other has */
  rtrs_type type;
  rtrs_bounds range; /* a number's values, or the positions of a set's among all of its sort */
  size_t age;        /* the splits that have led to it */
} rtrs_unknown;

rtrs_word rtrs_next_serial(rtrs_mcrl2 *l);

/* A term for all values of the type. */
rtrs_word rtrs_make_unknown(rtrs_mcrl2 *l, rtrs_word owner, rtrs_type type, size_t age);
/* 0 if the term is no unknown. */
int rtrs_open_unknown(const rtrs_mcrl2 *l, rtrs_word term, rtrs_unknown *unknown);
/* Of this owner or, if that is 0, of any. It walks. */
int rtrs_has_unknown(rtrs_mcrl2 *l, rtrs_word term, rtrs_word owner);

double rtrs_count_values(rtrs_mcrl2 *l, const rtrs_unknown *unknown);
/* Pushes the parts on the argument stack, and gives their number. */
size_t rtrs_split(rtrs_mcrl2 *l, const rtrs_unknown *unknown);

#endif
