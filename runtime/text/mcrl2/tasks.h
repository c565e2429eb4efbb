/* The printer's stack of what is still to print, on which each form of term leaves its pieces. */
#ifndef RTRS_TEXT_MCRL2_TASKS_H
#define RTRS_TEXT_MCRL2_TASKS_H

#include "text/mcrl2.h"

enum task_kind {
  TASK_TERM,    /* `term`, in brackets if it binds more loosely than `precedence` */
  TASK_TEXT,    /* `text`, `end` times */
  TASK_PARTS,   /* the arguments or elements of `term` from `next` to `end`, with commas */
  TASK_PAIRS,   /* the same, of elements that are each followed by a count */
  TASK_TEMPLATE /* `text`, with the arguments of `term` in its holes */
};

typedef struct task {
  rtrs_word term;
  const char *text;
  size_t next, end;
  unsigned char kind, precedence;
  unsigned char is_infix;
} task;

typedef struct printing {
  rtrs_mcrl2 *l;
  rtrs_engine *e;
  rtrs_output *out;
  task *tasks;
  size_t count, capacity;
  int is_infix; /* the task in hand is */
} printing;

/* Tasks are done last first. */
task *rtrs_plan_task(printing *p, enum task_kind kind, rtrs_word term);
void rtrs_plan_text(printing *p, const char *text);
void rtrs_plan_operand(printing *p, rtrs_word term, unsigned precedence);
void rtrs_plan_parts(printing *p, rtrs_word term, size_t next, size_t end);
/* Opens a bracket, and plans its closing, if the place needs one. */
void rtrs_enclose(printing *p, unsigned precedence, unsigned least_precedence);
void rtrs_print_operator(printing *p, const char *token, rtrs_word left, rtrs_word right,
                         unsigned least_precedence);

/* Starts on a set, bag, binder or other term of the library's. Gives 0 if it has no such form. */
int rtrs_print_library_form(printing *p, rtrs_word term, unsigned least_precedence);

#endif
