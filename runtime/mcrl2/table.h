/* What the compiler's mCRL2 reader tells the runtime, beside the roles of "rtrs/roles.def".
   The table has these rows, where sorts are numbers:

     FSet SORT ELEMENT    and likewise Set, FBag and Bag
     alias SORT NAME
     place TEXT           of a quantifier, which knows the row's number */
#ifndef RTRS_MCRL2_TABLE_H
#define RTRS_MCRL2_TABLE_H

#define RTRS_MCRL2_TABLE "mcrl2_data"

/* The last argument of the library's `@compare`. */
enum rtrs_mcrl2_comparison {
  RTRS_MCRL2_EQUAL,
  RTRS_MCRL2_UNEQUAL,
  RTRS_MCRL2_LESS,
  RTRS_MCRL2_AT_MOST,
  RTRS_MCRL2_GREATER,
  RTRS_MCRL2_AT_LEAST,
  RTRS_MCRL2_IN_LIST,
  RTRS_MCRL2_IN_SET
};

#endif
