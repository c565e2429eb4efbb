/* --jobs: threads take turns to read a batch, rewrite it each on their own engine, and hand the
   text to the collator. A fault counts only when its batch's turn comes, so the output and the
   message are those of a run on one thread.

   All engines share the memory cap, so a term can run out because of a later one. Such a batch is
   tried again alone, while the others give way and start over. */
#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <stdlib.h>

#include "main/collator.h"
#include "main/signals.h"
#include "main/worker.h"

/* Seconds. Batches grow until the locks cost little, and shrink to share out long terms. */
#define SHORT_BATCH 0.0002
#define LONG_BATCH 0.002

typedef struct job job;

typedef struct team {
  pthread_mutex_t reading; /* guards the next three; taken before `lock` */
  rtrs_feed *feed;
  unsigned long next_ticket;
  int feed_has_ended;

  pthread_mutex_t lock; /* guards the rest */
  pthread_cond_t changed;
  rtrs_collator collator;
  int awaits_input;
  int is_over;
  const rtrs_worker *failed;
  const job *alone;
  job *jobs;
  unsigned job_count, busy_count;
} team;

struct job {
  team *team;
  rtrs_worker *worker;
  pthread_t thread;
  unsigned long ticket;
  size_t batch_size;
  int is_busy;     /* rewriting or printing */
  int must_yield;  /* to one that runs alone */
  int has_written; /* some of the batch, which therefore can't start over */
};

/* ---- With the lock held ---- */

static void await_change(team *t) { (void)pthread_cond_wait(&t->changed, &t->lock); }

static void end_run(team *t) {
  t->is_over = 1;
  rtrs_stop_run();
}

static void unlock(team *t) {
  if (t->collator.error) end_run(t);
  (void)pthread_cond_broadcast(&t->changed);
  (void)pthread_mutex_unlock(&t->lock);
}

static void set_busy(job *j, int is_busy) {
  team *t = j->team;
  while (is_busy && t->alone && t->alone != j && !t->is_over) await_change(t);
  t->busy_count += (unsigned)(is_busy - j->is_busy);
  j->is_busy = is_busy;
  (void)pthread_cond_broadcast(&t->changed);
}

static void await_turn(job *j) {
  while (j->team->collator.turn != j->ticket && !j->team->is_over) await_change(j->team);
}

static void hand_over(job *j) {
  team *t = j->team;
  rtrs_output *out = &j->worker->out;
  if (!t->is_over && !rtrs_collator_add(&t->collator, j->ticket, out->bytes, out->size)) {
    const int was_busy = j->is_busy;
    set_busy(j, 0);
    await_turn(j);
    set_busy(j, was_busy);
    if (!t->is_over) rtrs_collator_add(&t->collator, j->ticket, out->bytes, out->size);
  }
  j->has_written |= t->collator.turn == j->ticket;
  out->size = out->whole = 0;
}

static void send_others_away(job *j) {
  team *t = j->team;
  unsigned i;
  await_turn(j);
  t->alone = j;
  for (i = 0; i < t->job_count; ++i) {
    if (!t->jobs[i].is_busy) continue;
    t->jobs[i].must_yield = 1;
    rtrs_interrupt_to_cancel(t->jobs[i].worker->e);
  }
  while (t->busy_count > 0) await_change(t);
}

/* ---- Callbacks ---- */

static void drain(rtrs_engine *e, rtrs_output *out) {
  job *j = out->data;
  (void)pthread_mutex_lock(&j->team->lock);
  hand_over(j);
  unlock(j->team);
  rtrs_check_stop(e);
}

static void on_wait(rtrs_engine *e, void *data, int is_waiting) {
  team *t = data;
  (void)e;
  (void)pthread_mutex_lock(&t->lock);
  t->awaits_input = is_waiting;
  if (is_waiting) rtrs_collator_flush(&t->collator);
  unlock(t);
}

static void take_action(rtrs_engine *e, void *data) {
  job *j = data;
  rtrs_check_stop(e);
  rtrs_worker_take(j->worker, j->team->feed, j->batch_size);
}

static void collect_action(rtrs_engine *e, void *data) {
  (void)data;
  rtrs_collect(e, 1);
}

/* Dead young nodes would hold a finished batch's data while this thread waits. */
static void release_action(rtrs_engine *e, void *data) {
  (void)data;
  rtrs_collect(e, 0);
}

/* ---- One thread ---- */

/* Gives 0 if there is nothing more to do, and else takes a ticket. */
static int take_batch(job *j, rtrs_fault *fault) {
  team *t = j->team;
  int has_ticket = 0;
  (void)pthread_mutex_lock(&t->reading);
  if (!t->feed_has_ended) {
    j->ticket = t->next_ticket++;
    (void)pthread_mutex_lock(&t->lock);
    while (j->ticket - t->collator.turn >= RTRS_TICKET_WINDOW && !t->is_over) await_change(t);
    (void)pthread_mutex_unlock(&t->lock);
    *fault = rtrs_protect(j->worker->e, take_action, j);
    t->feed_has_ended = *fault || j->worker->batch.count == 0;
    has_ticket = *fault || j->worker->batch.count > 0;
  }
  (void)pthread_mutex_unlock(&t->reading);
  return has_ticket;
}

static rtrs_fault answer_batch(job *j) {
  team *t = j->team;
  rtrs_engine *e = j->worker->e;
  rtrs_fault fault;
  int again;
  j->has_written = 0;
  do {
    const double start = rtrs_seconds();
    (void)pthread_mutex_lock(&t->lock);
    set_busy(j, 1);
    (void)pthread_mutex_unlock(&t->lock);
    fault = rtrs_protect(e, rtrs_worker_answer, j->worker);
    if (!fault && rtrs_seconds() - start > LONG_BATCH) (void)rtrs_protect(e, release_action, NULL);
    again = fault == RTRS_FAULT_MEMORY && !j->has_written;
    (void)pthread_mutex_lock(&t->lock);
    set_busy(j, 0);
    again = !t->is_over && t->alone != j && (again || (fault && j->must_yield));
    if (j->must_yield) rtrs_withdraw_cancel(e);
    if (t->alone == j) t->alone = NULL;
    if (again && !j->must_yield) send_others_away(j);
    if (again) rtrs_collator_drop(&t->collator, j->ticket);
    j->must_yield = 0;
    unlock(t);
    if (again) {
      j->worker->out.size = j->worker->out.whole = 0;
      rtrs_protect(e, collect_action, NULL);
    }
  } while (again);
  return fault;
}

static void finish_batch(job *j, rtrs_fault fault) {
  team *t = j->team;
  (void)pthread_mutex_lock(&t->lock);
  j->worker->out.size = j->worker->out.whole;
  if (fault) await_turn(j);
  hand_over(j);
  if (!t->is_over && fault) {
    t->failed = j->worker;
    end_run(t);
  }
  if (!t->is_over) rtrs_collator_finish(&t->collator, j->ticket);
  if (t->awaits_input || j->worker->batch.is_prompt) rtrs_collator_flush(&t->collator);
  unlock(t);
}

static void work(job *j) {
  rtrs_fault fault = RTRS_FAULT_NONE;
  while (!fault && take_batch(j, &fault)) {
    double seconds = rtrs_seconds();
    if (!fault) fault = answer_batch(j);
    seconds = rtrs_seconds() - seconds;
    finish_batch(j, fault);
    if (seconds < SHORT_BATCH && j->batch_size < RTRS_LARGEST_BATCH) j->batch_size *= 2;
    if (seconds > LONG_BATCH || j->worker->batch.is_prompt) j->batch_size = 1;
  }
}

/* A worker that can't be prepared has run out of memory, and leaves the work to the others. */
static void *prepare_and_work(void *data) {
  job *j = data;
  if (!rtrs_protect(j->worker->e, rtrs_worker_prepare, j->worker)) work(j);
  return NULL;
}

/* ---- The team ---- */

static void run_team(team *t, rtrs_worker *workers) {
  unsigned i, started = 1;
  for (i = 0; i < t->job_count; ++i) {
    t->jobs[i].team = t;
    t->jobs[i].worker = &workers[i];
    t->jobs[i].batch_size = 1;
    workers[i].out.drain = drain;
    workers[i].out.data = &t->jobs[i];
  }
  while (started < t->job_count &&
         pthread_create(&t->jobs[started].thread, NULL, prepare_and_work, &t->jobs[started]) == 0) {
    ++started;
  }
  work(t->jobs);
  for (i = 1; i < started; ++i) (void)pthread_join(t->jobs[i].thread, NULL);
}

int rtrs_run_jobs(rtrs_worker *workers, unsigned count, rtrs_feed *feed) {
  team *t = calloc(1, sizeof(team) + count * sizeof(job));
  int status = RTRS_EXIT_DONE;
  if (!t) return rtrs_report_no_memory(workers->options);
  (void)pthread_mutex_init(&t->reading, NULL);
  (void)pthread_mutex_init(&t->lock, NULL);
  (void)pthread_cond_init(&t->changed, NULL);
  t->jobs = (job *)(t + 1);
  t->job_count = count;
  t->feed = feed;
  feed->on_wait = on_wait;
  feed->data = t;
  run_team(t, workers);
  rtrs_clear_progress(&workers->progress);
  rtrs_collator_close(&t->collator);
  if (t->collator.error) status = rtrs_report_write_error(workers->options, t->collator.error);
  if (t->failed) status = rtrs_worker_report(t->failed);
  (void)pthread_cond_destroy(&t->changed);
  (void)pthread_mutex_destroy(&t->lock);
  (void)pthread_mutex_destroy(&t->reading);
  free(t);
  return status;
}
