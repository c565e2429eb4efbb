/* Stopping a run: by Ctrl-C, or by a fault on another thread. The state is the process's. */
#ifndef RTRS_MAIN_SIGNALS_H
#define RTRS_MAIN_SIGNALS_H

#include "engine.h"

/* From now on SIGINT stops the run, and a closed pipe or a file size limit is a failed write.
   `engines` are those to stop, whose hooks must call rtrs_check_stop. Null ones are skipped, and
   may be filled in later. */
void rtrs_catch_signals(rtrs_engine *volatile *engines, unsigned count);
void rtrs_release_signals(void);

/* Cancels all engines, and ends any wait for input. */
void rtrs_stop_run(void);

/* Both raise RTRS_FAULT_CANCEL once the run is stopped. */
void rtrs_check_stop(rtrs_engine *e);
void rtrs_wait_for_input(rtrs_engine *e, int descriptor);

#endif
