/* Stuck calls as errors; see compiler/lower/lower_stuck_calls.h. They raise RTRS_FAULT_STUCK. */
#ifndef RTRS_PROBES_STUCK_H
#define RTRS_PROBES_STUCK_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The call that the last such fault was for, or 0 if that was an `if`. */
rtrs_word rtrs_last_stuck_call(const rtrs_engine *e);

#ifdef __cplusplus
}
#endif

#endif
