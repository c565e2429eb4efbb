/* A program without probes doesn't know its rules. After Ctrl-C the interpreter therefore runs
   the start of the interrupted term again, with probes. */
#ifndef RTRS_MAIN_REPLAY_H
#define RTRS_MAIN_REPLAY_H

#include "main/worker.h"

/* Reports the rules that the worker's term keeps using, if it still runs after a moment. */
void rtrs_replay(const rtrs_worker *worker, const rtrs_program *instrumented);

#endif
