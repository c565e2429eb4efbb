/* What a worker does with a term beside printing it: Maude's commands, and the options of
   exploring_options.h. */
#ifndef RTRS_MAIN_EXPLORING_H
#define RTRS_MAIN_EXPLORING_H

#include "main/worker.h"

/* Whether the threads of --jobs should explore one term together, and not take a term each. */
int rtrs_explores_together(const rtrs_program *program, const rtrs_options *options);

/* MOVES. A part of rtrs_worker_prepare. */
void rtrs_prepare_exploring(rtrs_worker *worker);
/* Prepares the other workers as the first one's helpers. */
void rtrs_add_helpers(rtrs_worker *workers, rtrs_engine *const *engines, unsigned count);

/* MOVES. Gives 0 if the normal form on top of the argument stack is just to be printed. */
int rtrs_explore_answer(rtrs_worker *worker);

/* After a run, or a fault's message: ends all tasks. If there were any it gives 1, and has said how
   far a search got. */
int rtrs_end_exploring(const rtrs_worker *worker);

#endif
