/* The options that look into a run: --trace, --profile, --max-steps and --explain. */
#ifndef RTRS_MAIN_DEBUGGING_H
#define RTRS_MAIN_DEBUGGING_H

#include "main/worker.h"

/* Refuses the options that the program can't serve, and gives an exit status. */
int rtrs_check_debugging(const rtrs_program *program, rtrs_options *options);

/* Applies them to the worker's engine. It may raise. */
void rtrs_prepare_debugging(rtrs_worker *worker);

/* Reports the profile, and writes its stacks. Gives the run's status, or that of a failure here. */
int rtrs_finish_profile(const rtrs_worker *worker, int status);

/* After a limit or Ctrl-C has stopped the worker: shows the rules that it was using. */
void rtrs_report_rules_in_use(const rtrs_worker *worker);

#endif
