/* A plan is the work that is left in a term: a step for each subterm that may not be a normal
   form, after the steps that it needs. Step i leaves its value in register i. */
#ifndef RTRS_API_PLAN_H
#define RTRS_API_PLAN_H

#include "engine.h"

/* Each term of the host's comes with marks, which say where it is known to be a normal form. They
   are one of these, or a list with the marks of each argument. */
#define RTRS_MARK_NORMAL RTRS_SMALL(0)
#define RTRS_MARK_ARGUMENTS_NORMAL RTRS_SMALL(1)
#define RTRS_MARK_UNKNOWN RTRS_SMALL(2)  /* such a term shares no subterms */
#define RTRS_MARK_OUTDATED RTRS_SMALL(3) /* a plug-in has come since; it may share some */

rtrs_word rtrs_argument_marks(rtrs_engine *e, rtrs_word marks, size_t index);

/* Open steps depend on the plan's variables, and run again for each substitution. */
enum rtrs_phase { RTRS_CLOSED, RTRS_OPEN };

#define RTRS_NO_STEP (~0U)

typedef struct rtrs_step {
  unsigned symbol; /* RTRS_SYMBOL_LIST for a list */
  unsigned first_operand, operand_count;
  unsigned next;      /* to run in the same phase */
  unsigned last_user; /* after which the register is emptied */
  unsigned char phase, is_kept;
  unsigned char is_chain; /* the symbol joins the elements of its one operand, a list */
} rtrs_step;

/* A sort that the value of a variable must have. */
typedef struct rtrs_demand {
  unsigned variable, sort;
} rtrs_demand;

/* The first variable_count steps are the variables. They and the normal forms never run. */
typedef struct rtrs_plan {
  rtrs_roots registers;
  rtrs_step *steps;
  size_t step_capacity;
  unsigned *operands;
  size_t operand_count, operand_capacity;
  unsigned first[2], last[2]; /* for each phase */
  unsigned result;
  rtrs_word *variables; /* immediates, so no roots */
  size_t variable_count;
  rtrs_demand *demands;
  size_t demand_count, demand_capacity;
} rtrs_plan;

typedef struct rtrs_visit {
  rtrs_word term, marks;
  unsigned next_argument, sort;
} rtrs_visit;

typedef struct rtrs_planned {
  rtrs_word term;
  unsigned step;
} rtrs_planned;

/* Room for making plans, kept from one to the next. */
typedef struct rtrs_planner {
  rtrs_visit *visits;
  size_t visit_count, visit_capacity;
  unsigned *values; /* a step for each finished argument, or RTRS_NO_STEP if it needs none */
  size_t value_count, value_capacity;
  rtrs_planned *table; /* by address, so that a shared subterm is planned once */
  size_t table_count, table_capacity;
} rtrs_planner;

/* Plans a term, whose `variables` the caller has set. It moves nothing. With `as_written`, closed
   subterms are left as they are. */
void rtrs_plan_term(rtrs_engine *e, rtrs_planner *planner, rtrs_plan *plan, rtrs_word term,
                    rtrs_word marks, int as_written);

/* MOVES. */
void rtrs_plan_run(rtrs_engine *e, rtrs_plan *plan, enum rtrs_phase phase, int as_written);

/* These don't raise. The first lets go of what a run of the open steps has left. The second makes
   a plan ready for another term. */
void rtrs_plan_forget_run(rtrs_engine *e, rtrs_plan *plan);
void rtrs_plan_reset(rtrs_engine *e, rtrs_plan *plan);
void rtrs_plan_close(rtrs_engine *e, rtrs_plan *plan);
void rtrs_planner_reset(rtrs_engine *e, rtrs_planner *planner);

#endif
