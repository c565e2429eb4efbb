/* Looks for a run of the system on which a formula holds: an accepting cycle in the product of the
   graph of states and the formula's automaton. Both are made as the search needs them. A state
   with no successor steps to itself. */
#ifndef RTRS_TRANSITIONS_LTL_H
#define RTRS_TRANSITIONS_LTL_H

#include "transitions/buchi.h"
#include "transitions/explorer.h"

typedef struct rtrs_checker {
  /* When it has ended, the explorer's path is the run, or has no steps if there is none. The
     path's last state is the one at `loop` again. */
  rtrs_explorer explorer;
  size_t loop;
  rtrs_buchi automaton;

  /* By state, 0 until it is expanded. Then from there in `graph`: its valuation, its number of
     successors, and those. */
  unsigned *entries, *graph;
  size_t entry_count, entry_capacity, graph_size, graph_capacity;
  unsigned next_guess; /* helpers expand states from here on, ahead of need */
  size_t guess_credit;

  struct rtrs_colours *colours; /* by state of the automaton */
  size_t colour_count, colour_capacity;
  struct rtrs_visit *stack;
  size_t depth, stack_capacity;
  size_t seed_depth; /* that of the inner search's first visit, or 0 outside it */
  void *scratch;     /* for the reader of the formula */
  size_t scratch_capacity;
  rtrs_formula *operands;
  size_t operand_count, operand_capacity;
} rtrs_checker;

/* The caller sets the explorer's tests, puts the formula together on the stack of operands, and
   starts the check. rtrs_run_expander then runs it. */
rtrs_checker *rtrs_open_checker(rtrs_stepping *g, rtrs_word term, unsigned place);
void rtrs_push_atom(rtrs_engine *e, rtrs_checker *c, unsigned test);
void rtrs_push_connective(rtrs_engine *e, rtrs_checker *c, enum rtrs_connective connective);
void rtrs_start_check(rtrs_stepping *g, rtrs_checker *c);

/* model_check.c: the run as the result of ltl_open's task, which it closes. */
rtrs_word rtrs_run_as_list(rtrs_stepping *g, rtrs_task *task);

#endif
