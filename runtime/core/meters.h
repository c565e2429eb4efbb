/* Two counts of the core's that are cheap enough to read at each call of a profiled program. */
#ifndef RTRS_CORE_METERS_H
#define RTRS_CORE_METERS_H

#include "engine.h"

/* The `allocated_bytes` of rtrs_get_statistics. */
double rtrs_allocated_bytes(const rtrs_engine *e);

/* It changes between two calls that the runtime makes of the program, and not during one. */
unsigned long rtrs_run_number(const rtrs_engine *e);

#endif
