/* Steps, traces and profiles of an instrumented program. A step is one application of a user's
   rule. Everything here may raise, and moves nothing. Reports go to standard error. */
#ifndef RTRS_PROBES_PROBES_H
#define RTRS_PROBES_PROBES_H

#include "text/output.h"

#ifdef __cplusplus
extern "C" {
#endif

enum rtrs_profile_measure { RTRS_BY_TIME, RTRS_BY_ALLOCATION, RTRS_BY_STEPS };
#define RTRS_PROFILE_MEASURES 3

typedef struct rtrs_probe_settings {
  int has_step_limit;
  double step_limit; /* for each term */
  size_t width;      /* of a term in a trace; 0 for the default */
  int prefix_form;
} rtrs_probe_settings;

int rtrs_is_instrumented(const rtrs_program *program);

void rtrs_set_probes(rtrs_engine *e, const rtrs_probe_settings *settings);
/* From now on, measures what each function costs. */
void rtrs_profile_functions(rtrs_engine *e);
void rtrs_trace_everything(rtrs_engine *e);
/* Gives 0 if no rule is for a function of that name. */
int rtrs_trace_function(rtrs_engine *e, const char *name, size_t size);
/* The name of a function with rules that this is a likely misspelling of, or null. */
const char *rtrs_nearest_function(rtrs_engine *e, const char *name, size_t size);

/* Restarts the step limit, and the records of recent steps and of deciding calls. */
void rtrs_begin_steps(rtrs_engine *e);
/* What follows is no function's cost, until the next is called. */
void rtrs_end_steps(rtrs_engine *e);
double rtrs_total_steps(const rtrs_engine *e); /* it never raises */

/* For each stuck call that has decided a condition, up to the limit, pushes the number of the rule
   and the call on the argument stack. Gives the number of calls. */
#define RTRS_MOST_DECIDING_CALLS 20
size_t rtrs_push_deciding_calls(rtrs_engine *e);

/* These are rtrs_actions. The first shows the rules of the latest steps, with `prefix`, a text
   such as "name: note: ", before its headings. */
void rtrs_report_recent_steps(rtrs_engine *e, void *prefix);
void rtrs_report_profile(rtrs_engine *e, void *unused);

/* A line for each chain of calls, as flame graphs are made from: `main;sort;less 1200`. The number
   is what the last function cost there, in nanoseconds, bytes or steps. */
void rtrs_print_folded_stacks(rtrs_engine *e, rtrs_output *out, enum rtrs_profile_measure measure);

/* A line for each rule that has applied, or for each that has not, in the order of the text. */
void rtrs_list_rules(rtrs_engine *e, rtrs_output *out, int has_applied);

#ifdef __cplusplus
}
#endif

#endif
