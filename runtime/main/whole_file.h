/* Writes a file so that a fault leaves no half of it. */
#ifndef RTRS_MAIN_WHOLE_FILE_H
#define RTRS_MAIN_WHOLE_FILE_H

#include "text/output.h"

/* Runs `print`, which writes to `out` and flushes it. `out` must be zeroed, and is closed after.
   It raises what `print` does, or RTRS_FAULT_OUTPUT. */
void rtrs_write_whole_file(rtrs_engine *e, const char *path, rtrs_output *out, rtrs_action *print,
                           void *data);

#endif
