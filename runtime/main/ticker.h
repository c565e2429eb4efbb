/* A thread that has an engine's hook called four times a second. One runs at a time. */
#ifndef RTRS_MAIN_TICKER_H
#define RTRS_MAIN_TICKER_H

#include "engine.h"

#define RTRS_TICKS_PER_SECOND 4

/* Gives 0 if no thread could be started. */
int rtrs_start_ticker(rtrs_engine *e);
void rtrs_stop_ticker(void); /* if it runs */

#endif
