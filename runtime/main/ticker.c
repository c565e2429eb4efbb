/* A timer signal would cut short the system calls of extern functions. */
#define _POSIX_C_SOURCE 200809L

#include "main/ticker.h"

#include <pthread.h>
#include <time.h>

#define NANOSECONDS 1000000000L

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t stopped = PTHREAD_COND_INITIALIZER;
static pthread_t thread;
static int is_running;

static void *tick(void *engine) {
  (void)pthread_mutex_lock(&lock);
  while (is_running) {
    struct timespec next;
    (void)clock_gettime(CLOCK_REALTIME, &next);
    next.tv_nsec += NANOSECONDS / RTRS_TICKS_PER_SECOND;
    next.tv_sec += next.tv_nsec / NANOSECONDS;
    next.tv_nsec %= NANOSECONDS;
    if (pthread_cond_timedwait(&stopped, &lock, &next) != 0) rtrs_interrupt_for_hook(engine);
  }
  (void)pthread_mutex_unlock(&lock);
  return NULL;
}

int rtrs_start_ticker(rtrs_engine *e) {
  int started;
  (void)pthread_mutex_lock(&lock);
  started = is_running = pthread_create(&thread, NULL, tick, e) == 0;
  (void)pthread_mutex_unlock(&lock);
  return started;
}

void rtrs_stop_ticker(void) {
  if (!is_running) return;
  (void)pthread_mutex_lock(&lock);
  is_running = 0;
  (void)pthread_cond_signal(&stopped);
  (void)pthread_mutex_unlock(&lock);
  (void)pthread_join(thread, NULL);
}
