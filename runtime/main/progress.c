#define _POSIX_C_SOURCE 200809L

#include "main/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "main/ticker.h"
#include "main/worker.h"
#include "probes/probes.h"
#include "transitions/tasks.h"

#define QUIET_SECONDS 1
#define ERASE "\r\033[K"

int rtrs_can_show_progress(void) {
  const char *terminal = getenv("TERM");
  return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static int is_in_background(void) {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

/* A line that wraps could not be erased. */
static int usable_columns(void) {
  struct winsize size;
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

void rtrs_tick_progress(rtrs_progress *progress, rtrs_engine *e, double answered) {
  char steps[200] = "", terms[64] = "", activity[200], line[RTRS_MESSAGE_SIZE];
  const rtrs_extent *extent = rtrs_extent_of(e);
  rtrs_statistics now;
  if (!progress->is_wanted || ++progress->ticks <= QUIET_SECONDS * RTRS_TICKS_PER_SECOND ||
      is_in_background()) {
    return;
  }
  rtrs_get_statistics(e, &now);
  rtrs_describe_activity(e, activity, sizeof activity);
  if (extent) {
    (void)sprintf(steps, "%lu states, depth %lu, %.0f states a second, ",
                  (unsigned long)extent->states, (unsigned long)extent->depth,
                  (double)extent->states / (rtrs_seconds() - extent->start + 1e-6));
    *activity = 0;
  } else if (rtrs_is_instrumented(e->machine.program)) {
    (void)sprintf(steps, "%.0f steps, ", rtrs_total_steps(e));
  }
  if (answered > 0) (void)sprintf(terms, "%.0f terms, ", answered);
  (void)sprintf(line, "%lu s, %s%s%.0f MB of memory%s", progress->ticks / RTRS_TICKS_PER_SECOND,
                terms, steps, (double)now.peak_bytes / (1 << 20), activity);
  (void)fprintf(stderr, ERASE "%.*s", usable_columns(), line);
  progress->is_shown = 1;
}

void rtrs_clear_progress(rtrs_progress *progress) {
  if (progress->is_shown) (void)fputs(ERASE, stderr);
  progress->is_shown = 0;
  progress->ticks = 0;
}
