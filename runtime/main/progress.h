/* The line that a long run shows on a terminal. */
#ifndef RTRS_MAIN_PROGRESS_H
#define RTRS_MAIN_PROGRESS_H

#include "engine.h"

typedef struct rtrs_progress {
  int is_wanted, is_shown;
  unsigned long ticks; /* since the user last saw or typed something */
} rtrs_progress;

/* Whether standard error is a terminal that can take the line. */
int rtrs_can_show_progress(void);

/* For the engine's hook. `answered` counts terms. */
void rtrs_tick_progress(rtrs_progress *progress, rtrs_engine *e, double answered);

/* Comes before other output, and before a wait for input. */
void rtrs_clear_progress(rtrs_progress *progress);

#endif
