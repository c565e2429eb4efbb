/* The table of packed rules, as the compiler writes it and the runtime reads it.

   Its rows are one stream of operations, in the encoding of "program_tables.h".
   A group is some rules in the order of trial. A rule is a pattern in prefix order and
   then steps in postfix order. The steps work on a frame, a list that only grows: first the list
   of the group's constants, then what the pattern has bound, then the result of each step.

   $packed_match(Group, Term, Constants) runs the steps of the first rule that matches, up to a
   CALL or GIVE, and gives the term which that builds. $packed_resume(Frame, Place, Result) goes on
   after a CALL. Symbols are numbered from 0, in the order of their declarations. */
#ifndef RTRS_PACKED_OPERATIONS_H
#define RTRS_PACKED_OPERATIONS_H

#define RTRS_PACKED_TABLE "packed_rules"

enum rtrs_packed_operation {
  RTRS_PACKED_GROUP = 'G',
  RTRS_PACKED_RULE = 'R',

  /* Each of these takes a term, and is followed by the patterns for its parts. */
  RTRS_PACKED_SYMBOL = 'f',    /* it has symbol N; its arguments */
  RTRS_PACKED_VARIABLE = 'v',  /* it joins the frame */
  RTRS_PACKED_NAME = 'a',      /* it joins the frame; itself */
  RTRS_PACKED_SAME = 'e',      /* it equals element N of the frame */
  RTRS_PACKED_LITERAL = 'q',   /* it equals constant N */
  RTRS_PACKED_LIST = 'l',      /* it has N elements; those */
  RTRS_PACKED_OPEN_LIST = 'o', /* it has N elements and a sublist; those, after one of: */
  RTRS_PACKED_ANY_AT = 'y',    /* N elements come before the sublist */
  RTRS_PACKED_SOME_AT = 'z',   /* the same, and it is not empty */

  /* These push an operand. */
  RTRS_PACKED_LOAD = 'p',     /* element N of the frame */
  RTRS_PACKED_CONSTANT = 'k', /* constant N */
  RTRS_PACKED_NUMBER = 'n',   /* the integer N */

  /* Each of these takes all the operands. */
  RTRS_PACKED_BUILD = 'b', /* symbol N over them joins the frame */
  RTRS_PACKED_JOIN = 'j',  /* so does their list; after each term comes 1 to splice it, or 0 */
  RTRS_PACKED_CALL = 'c',  /* gives symbol N over them, the frame and the place to go on at */
  RTRS_PACKED_GIVE = 'g'   /* gives symbol N over them */
};

#endif
