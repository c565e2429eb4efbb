/* Formulas of linear temporal logic, in negation normal form and with maximal sharing. */
#ifndef RTRS_TRANSITIONS_FORMULA_H
#define RTRS_TRANSITIONS_FORMULA_H

#include "transitions/records.h"

/* Each stands beside its dual. */
enum rtrs_connective {
  RTRS_LTL_TRUE,
  RTRS_LTL_FALSE,
  RTRS_LTL_ATOM, /* its left operand is the number of a test */
  RTRS_LTL_NEGATED_ATOM,
  RTRS_LTL_AND,
  RTRS_LTL_OR,
  RTRS_LTL_UNTIL,
  RTRS_LTL_RELEASE,
  RTRS_LTL_NEXT,
  /* The rest are spelt out by rtrs_connect. */
  RTRS_LTL_NOT,
  RTRS_LTL_ALWAYS,
  RTRS_LTL_EVENTUALLY,
  RTRS_LTL_IMPLIES,
  RTRS_LTL_IFF,
  RTRS_LTL_WEAK_UNTIL,
  RTRS_LTL_LEADS_TO,
  RTRS_LTL_ALWAYS_IMPLIES,
  RTRS_LTL_ALWAYS_IFF
};

/* The cells of a subformula's record. Its operands have lower numbers. */
enum { RTRS_LTL_CONNECTIVE, RTRS_LTL_LEFT, RTRS_LTL_RIGHT, RTRS_LTL_CELLS };

/* The numbers of a subformula and of its negation. */
typedef struct rtrs_formula {
  unsigned holds, fails;
} rtrs_formula;

unsigned rtrs_operand_count(enum rtrs_connective connective);
rtrs_formula rtrs_atom(rtrs_engine *e, rtrs_records *subformulas, unsigned test);
rtrs_formula rtrs_connect(rtrs_engine *e, rtrs_records *subformulas,
                          enum rtrs_connective connective, const rtrs_formula *operands);

#endif
