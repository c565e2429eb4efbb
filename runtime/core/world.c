/* The process's engines, and how a major collection stops them without signals.

   To enter an engine, a thread writes its name in `runner` and then looks at the gate. To collect,
   a thread closes the gate, interrupts the engines that have a runner, and waits until none has.
   So one of the two always sees the other. A thread that stops in the middle of a call shows the
   collector the C frames of that call, and no others.

   Where Boehm GC stops threads by signals, the gate is unused, and threads register instead.

   Locks are taken in this order: world_lock, boehm_setup.c's, Boehm GC's own, count_lock. */
#include "core/core.h"

#include <pthread.h>
#include <time.h>

#define THIS_THREAD ((size_t)pthread_self())
/* Leaving an engine has no fence, so its wake-up call can be lost. */
#define NAP_NANOSECONDS 1000000L

#if defined(__GNUC__) && !defined(__TINYC__) && defined(__ELF__)
/* A host may run under ThreadSanitizer when librtrs does not. It must be told what is ordered. */
extern void __tsan_acquire(void *) __attribute__((weak)); /* NOLINT */
extern void __tsan_release(void *) __attribute__((weak)); /* NOLINT */
#define NOTE_ACQUIRE(place) \
  (RTRS_UNLIKELY(__tsan_acquire != NULL) ? __tsan_acquire(place) : (void)0)
#define NOTE_RELEASE(place) \
  (RTRS_UNLIKELY(__tsan_release != NULL) ? __tsan_release(place) : (void)0)
#else
#define NOTE_ACQUIRE(place) ((void)0)
#define NOTE_RELEASE(place) ((void)0)
#endif

enum { GATE_OPEN, GATE_CLOSED, GATE_UNUSED };

static volatile int gate = GATE_UNUSED;
static core *engines; /* changed under both world_lock and Boehm GC's lock */
static pthread_mutex_t world_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t count_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t engine_stopped = PTHREAD_COND_INITIALIZER;
static pthread_cond_t gate_opened = PTHREAD_COND_INITIALIZER;

void rtrs_use_gate(int is_used) { SHARED_STORE(gate, is_used ? GATE_OPEN : GATE_UNUSED); }
int rtrs_heap_is_private(void) { return SHARED_LOAD(gate) != GATE_UNUSED; }
int rtrs_world_is_stopping(void) { return SHARED_LOAD(gate) == GATE_CLOSED; }

size_t rtrs_add_to_shared_count(size_t *count, size_t amount) {
  size_t sum;
  pthread_mutex_lock(&count_lock);
  sum = *count += amount;
  pthread_mutex_unlock(&count_lock);
  return sum;
}

/* ---- The list of engines ---- */

core *rtrs_first_engine(void) { return engines; }

static void *attach(void *engine) {
  core *c = engine;
  c->next = engines;
  if (engines) engines->previous = c;
  engines = c;
  return NULL;
}

static void *detach(void *engine) {
  const core *c = engine;
  *(c->previous ? &c->previous->next : &engines) = c->next;
  if (c->next) c->next->previous = c->previous;
  return NULL;
}

static void change_list(void *(*change)(void *), core *c) {
  pthread_mutex_lock(&world_lock);
  rtrs_with_world_running(change, c);
  pthread_cond_signal(&engine_stopped);
  pthread_mutex_unlock(&world_lock);
}

void rtrs_attach_engine(core *c) { change_list(attach, c); }
void rtrs_detach_engine(core *c) { change_list(detach, c); }

/* ---- Stopping ---- */

/* Terms in registers then lie in a frame above that of `action`. */
static OUT_OF_LINE void with_registers_saved(void (*volatile action)(void *), void *data) {
  SAVE_REGISTERS();
  action(data);
  action = NULL; /* so that this is no tail call */
}

/* One thread may have entered several engines, each within the last. */
static void halt_own_engines(size_t low) {
  core *c;
  for (c = engines; c; c = c->next) {
    if (SHARED_LOAD(c->runner) != THIS_THREAD) continue;
    c->halted.low = low;
    c->halted.high = c->frames_top;
    c->halted.thread = THIS_THREAD;
    SHARED_STORE(c->runner, 0);
  }
  pthread_cond_signal(&engine_stopped);
}

static void resume_own_engines(void) {
  core *c;
  if (!rtrs_heap_is_private()) (void)rtrs_register_thread();
  for (c = engines; c; c = c->next) {
    if (c->halted.thread != THIS_THREAD) continue;
    SHARED_STORE(c->runner, THIS_THREAD);
    c->halted.thread = 0;
  }
}

static int interrupt_running_engines(void) {
  core *c;
  int found = 0;
  for (c = engines; c; c = c->next) {
    if (SHARED_LOAD(c->runner)) {
      rtrs_close_limits(MACHINE(c));
      found = 1;
    } else {
      NOTE_ACQUIRE(c);
    }
  }
  return found;
}

static void wait_for_engines(void) {
  while (interrupt_running_engines()) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + NAP_NANOSECONDS) / 1000000000L;
    until.tv_nsec = (until.tv_nsec + NAP_NANOSECONDS) % 1000000000L;
    (void)pthread_cond_timedwait(&engine_stopped, &world_lock, &until);
  }
}

typedef struct stop {
  void (*action)(void *); /* null for a thread that only waits */
  void *data;
  int is_done;
} stop;

static void stand_still(void *data) {
  stop *job = data;
  int cancel_state;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
  pthread_mutex_lock(&world_lock);
  halt_own_engines(C_STACK_POSITION(job));
  while (rtrs_world_is_stopping()) pthread_cond_wait(&gate_opened, &world_lock);
  if (job->action && rtrs_heap_is_private()) {
    SHARED_STORE(gate, GATE_CLOSED);
    wait_for_engines();
    job->action(job->data);
    job->is_done = 1;
    NOTE_RELEASE(&engines);
    if (rtrs_world_is_stopping()) SHARED_STORE(gate, GATE_OPEN);
    pthread_cond_broadcast(&gate_opened);
  }
  resume_own_engines();
  pthread_mutex_unlock(&world_lock);
  pthread_setcancelstate(cancel_state, &cancel_state);
}

int rtrs_with_world_stopped(void (*action)(void *), void *data) {
  stop job;
  job.action = action;
  job.data = data;
  job.is_done = 0;
  if (rtrs_heap_is_private()) with_registers_saved(stand_still, &job);
  return job.is_done;
}

void rtrs_wait_at_gate(void) {
  stop job = {NULL, NULL, 0};
  with_registers_saved(stand_still, &job);
}

/* ---- Entering and leaving ---- */

static int start_running(core *c) {
  int state;
  SHARED_STORE(c->runner, THIS_THREAD);
  state = SHARED_LOAD(gate);
  NOTE_ACQUIRE(&engines);
  if (RTRS_LIKELY(state == GATE_OPEN)) return 1;
  if (state == GATE_UNUSED) return rtrs_register_thread();
  rtrs_wait_at_gate();
  return 1;
}

static void stop_running(core *c) {
  NOTE_RELEASE(c);
  RELEASING_STORE(c->runner, 0);
  if (RTRS_UNLIKELY(rtrs_world_is_stopping())) {
    pthread_mutex_lock(&world_lock);
    pthread_cond_signal(&engine_stopped);
    pthread_mutex_unlock(&world_lock);
  }
}

int rtrs_enter_below(core *c, size_t frames_top) {
  if (c->entries == c->outside_entries) {
    c->frames_top = frames_top;
    if (!start_running(c)) {
      stop_running(c);
      return 0;
    }
  }
  c->entries++;
  return 1;
}

OUT_OF_LINE int rtrs_enter(rtrs_engine *e) {
  return rtrs_enter_below(CORE(e), C_STACK_POSITION(e));
}

void rtrs_leave(rtrs_engine *e) {
  core *c = CORE(e);
  if (--c->entries == c->outside_entries) stop_running(c);
}

typedef struct outing {
  core *core;
  rtrs_action *action;
  void *data;
} outing;

static void go_outside(void *data) {
  const outing *job = data;
  core *c = job->core;
  const int outside_entries = c->outside_entries;
  c_frames frames;
  frames.low = C_STACK_POSITION(job);
  frames.high = c->frames_top;
  frames.thread = THIS_THREAD;
  frames.outer = c->left;
  c->left = &frames;
  c->left_by = frames.thread;
  c->outside_entries = c->entries;
  stop_running(c);
  job->action(&c->engine, job->data);
  c->frames_top = frames.high;
  (void)start_running(c);
  c->outside_entries = outside_entries;
  c->left = frames.outer;
}

void rtrs_call_outside(rtrs_engine *e, rtrs_action *action, void *data) {
  outing job;
  job.core = CORE(e);
  job.action = action;
  job.data = data;
  if (rtrs_heap_is_private())
    with_registers_saved(go_outside, &job);
  else
    action(e, data);
}

/* ---- fork ---- */

static void before_fork(void) {
  pthread_mutex_lock(&world_lock);
  rtrs_lock_heap_for_fork();
  pthread_mutex_lock(&count_lock);
}

static void after_fork(int in_child) {
  pthread_mutex_unlock(&count_lock);
  rtrs_unlock_heap_after_fork(in_child);
  pthread_mutex_unlock(&world_lock);
}

static void after_fork_in_parent(void) { after_fork(0); }

static int is_in_another_threads_call(const core *c) {
  const size_t thread = c->runner          ? c->runner
                        : c->halted.thread ? c->halted.thread
                        : c->left          ? c->left_by
                                           : 0;
  return thread && thread != THIS_THREAD;
}

/* The other threads are gone, and the calls that they were making will never end. */
static void after_fork_in_child(void) {
  core *c;
  for (c = engines; c; c = c->next) {
    if (!is_in_another_threads_call(c)) continue;
    detach(c);
    c->is_lost = 1;
  }
  if (rtrs_world_is_stopping()) SHARED_STORE(gate, GATE_OPEN);
  pthread_cond_init(&engine_stopped, NULL);
  pthread_cond_init(&gate_opened, NULL);
  rtrs_reset_pacing();
  after_fork(1);
}

int rtrs_handle_forks(void) {
  return pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child) == 0;
}
