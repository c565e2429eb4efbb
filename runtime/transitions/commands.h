/* Maude's commands on rules, which stand among a program's eval terms. */
#ifndef RTRS_TRANSITIONS_COMMANDS_H
#define RTRS_TRANSITIONS_COMMANDS_H

#include "text/output.h"
#include "transitions/rewriting.h"
#include "transitions/search.h"

/* Where results go. */
typedef struct rtrs_report {
  rtrs_output *out;
  void (*start_line)(void *data);
  void (*print_term)(void *data, rtrs_word term); /* MOVES. With no line end */
  void *data;
} rtrs_report;

typedef struct rtrs_command {
  size_t eval, bound, depth; /* the last two may be RTRS_UNBOUNDED */
  enum rtrs_command_form form;
  enum rtrs_arrow arrow;
  unsigned place, goal, variable_count;
  const rtrs_text *variables;
} rtrs_command;

/* A zeroed one is at the first command. It must stay where it is. */
typedef struct rtrs_script {
  unsigned next_row;
  /* The last command that had a term, while a later one may go on from it. */
  rtrs_command started;
  rtrs_rewriting *rewriting;
  rtrs_search *search;
  rtrs_candidate candidate;
  int has_candidate;
  size_t solutions, taken; /* in all, and from the candidate */
  int has_roots;
  rtrs_roots matches;
} rtrs_script;

/* Gives 0 unless the eval term of this number, from 0, has a command. They must come in order. */
int rtrs_take_command(rtrs_engine *e, rtrs_script *script, size_t eval, rtrs_command *command);
/* MOVES. Runs it on that term's normal form, which is on top of the argument stack. */
void rtrs_run_command(rtrs_engine *e, rtrs_script *script, const rtrs_command *command,
                      const rtrs_report *report);

/* Prints the states of a path from `first` up to `end`, each with the step that leaves it, if any.
 */
void rtrs_print_path(rtrs_stepping *g, const rtrs_explorer *x, size_t first, size_t end,
                     const rtrs_report *report);
void rtrs_print_arrow(rtrs_stepping *g, unsigned rule, const rtrs_report *report);
void rtrs_print_label(rtrs_stepping *g, rtrs_output *out, unsigned rule);
void rtrs_print_count(rtrs_engine *e, rtrs_output *out, const char *before, size_t count);

#endif
