#define _POSIX_C_SOURCE 200809L

#include "main/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "main/options.h"

#define PATIENCE 2 /* seconds, after which a second Ctrl-C ends the process where it is */

static const int caught[] = {SIGINT, SIGPIPE, SIGXFSZ};
#define CAUGHT_COUNT (sizeof caught / sizeof *caught)

static struct sigaction previous[CAUGHT_COUNT];
static rtrs_engine *volatile *cancelled;
static volatile unsigned cancelled_count;
static volatile sig_atomic_t is_stopped;
static volatile time_t first_interrupt;
static int wake[2]; /* a pipe that becomes readable at the stop, so that no wait can miss it */

void rtrs_stop_run(void) {
  unsigned i;
  if (is_stopped) return;
  is_stopped = 1;
  for (i = 0; i < cancelled_count; ++i) {
    if (cancelled[i]) rtrs_interrupt_for_hook(cancelled[i]);
  }
  if (wake[1] >= 0 && write(wake[1], "", 1) < 0) return;
}

static void interrupt(int number) {
  const int error = errno;
  (void)number;
  if (!first_interrupt) first_interrupt = time(NULL);
  if (time(NULL) - first_interrupt >= PATIENCE) _exit(RTRS_EXIT_LIMIT);
  rtrs_stop_run();
  errno = error;
}

/* A closed standard stream must stay closed, and not become the pipe. */
static int above_standard_streams(int descriptor) {
  const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, 3);
  (void)close(descriptor);
  return moved;
}

void rtrs_catch_signals(rtrs_engine *volatile *engines, unsigned count) {
  struct sigaction action;
  const int has_pipe = pipe(wake) == 0;
  size_t i;
  for (i = 0; i < 2; ++i) wake[i] = has_pipe ? above_standard_streams(wake[i]) : -1;
  cancelled = engines;
  cancelled_count = count;
  is_stopped = 0;
  first_interrupt = 0;
  memset(&action, 0, sizeof action);
  for (i = 0; i < CAUGHT_COUNT; ++i) {
    action.sa_handler = caught[i] == SIGINT ? interrupt : SIG_IGN;
    (void)sigaction(caught[i], &action, &previous[i]);
  }
}

void rtrs_release_signals(void) {
  size_t i;
  /* `timeout -s INT` and some shells send it twice, and the second must not change the status. */
  if (first_interrupt) previous[0].sa_handler = SIG_IGN;
  for (i = 0; i < CAUGHT_COUNT; ++i) (void)sigaction(caught[i], &previous[i], NULL);
  cancelled_count = 0;
  for (i = 0; i < 2; ++i) {
    if (wake[i] >= 0) (void)close(wake[i]);
  }
}

void rtrs_check_stop(rtrs_engine *e) {
  char activity[RTRS_MESSAGE_SIZE / 2];
  if (!is_stopped) return;
  rtrs_describe_activity(e, activity, sizeof activity);
  rtrs_raise(e, RTRS_FAULT_CANCEL, "interrupted%s", activity);
}

void rtrs_wait_for_input(rtrs_engine *e, int descriptor) {
  struct pollfd ready[2];
  ready[0].fd = descriptor;
  ready[1].fd = wake[0];
  ready[0].events = ready[1].events = POLLIN;
  while (poll(ready, 2, -1) < 0 && errno == EINTR) rtrs_check_stop(e);
  rtrs_check_stop(e);
}
