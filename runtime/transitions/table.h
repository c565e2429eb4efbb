/* What compiler/lower/transitions/ and this folder agree on.

   A primitive can't rewrite, and yet a condition may need a whole search. So all work here is done
   by tasks, which are coroutines: a task runs until it needs the rules, and then gives a job, a
   term that the program's function `job` answers. The program's function `serve` is that loop.

     job                   answer
     try(T)                any, after calling step_found for each transition at the top of T
     renew(A, B...)        the normal form of one symbol over these arguments
     part([A, B...])       the term of these operands of one associative symbol
     constant              the normal form of one ground term
     goal(T)               RTRS_JOB_STOPPED, if goal_found stopped at a match
     holds(T, P)           RTRS_JOB_STOPPED, if the proposition holds

     primitive             gives
     task_advance(C, A)    the next job of task C, after the answer A; fails if there is none
     task_result(C, _)     what the task has found; if nothing, closes it and fails
     step_allowed(C, R)    fails if it is not the turn of transition R
     step_found(C, R, T)   takes R's right side, and fails if more are wanted
     step_count(C)         the counter's next value; fails within a search
     goal_found(C, Values) takes a match, and fails if more are wanted
     reach_open(T, Place)  a task whose results are the states that T leads to
     ltl_open(T, Place, F, Holds)  a task whose result is a run from T on which F holds
     run_item(Run, I)      an element of that: see model_check.c

   Each row of the tables but the labels' is decimal numbers. Symbols have the runtime's numbers. */
#ifndef RTRS_TRANSITIONS_TABLE_H
#define RTRS_TRANSITIONS_TABLE_H

#include "rtrs/program.h"

enum { RTRS_JOB_DONE, RTRS_JOB_STOPPED }; /* as small integers */

/* The first row is `serve` and `job`. Each other is
     SYMBOL FLAGS PLACE RENEW PART ARGUMENT_PLACE...
   for a symbol as read, or for the integers, the strings or the lists. PLACE is that of its own
   kind. The integers' RENEW is the successor's, if they are towers. A symbol with no row
   is no redex and holds none. */
#define RTRS_SYSTEM_TABLE "transitions"
#define RTRS_INPUT_SYMBOLS RTRS_SYMBOL_LIST_PAIR /* the row for those that input terms bring */

enum {
  RTRS_MAY_BE_REDEX = 1,
  RTRS_HAS_MANY_KINDS = 2, /* so its parent's place says which transitions to try */
  RTRS_IS_COMMUTATIVE = 4,
  RTRS_HAS_TOWERS = 8 /* of a `try`: in its kind, 3 is s(2) and holds the redexes of 2 */
};

/* A place is one of these, or else the `try` for the terms of its kind. */
enum { RTRS_PLACE_CLOSED, RTRS_PLACE_ANY, RTRS_PLACE_NO_RULES };

/* STAND_IN SOURCE IS_CHAIN, for the variants and other symbols that passes have made. */
#define RTRS_STAND_INS_TABLE "stand_ins"

/* SYMBOL CONSTANT IS_LEFT IS_RIGHT */
#define RTRS_IDENTITIES_TABLE "identities"

/* A row for each transition, which is empty if it has no label. */
#define RTRS_LABELS_TABLE "transition_labels"

/* EVAL FORM PLACE BOUND DEPTH ARROW GOAL COUNT, and then COUNT rows with the names of the goal's
   variables. BOUND and DEPTH are one more than their values, or 0. */
#define RTRS_COMMANDS_TABLE "commands"

enum rtrs_command_form {
  RTRS_COMMAND_REWRITE,
  RTRS_COMMAND_FAIR_REWRITE,
  RTRS_COMMAND_SEARCH,
  RTRS_COMMAND_MATCH,
  RTRS_COMMAND_CONTINUE,
  RTRS_COMMAND_PATH,
  RTRS_COMMAND_LABELS
};

enum rtrs_arrow { RTRS_ARROW_ONE, RTRS_ARROW_ONE_OR_MORE, RTRS_ARROW_ANY, RTRS_ARROW_FINAL };

#endif
