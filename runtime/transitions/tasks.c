#define _POSIX_C_SOURCE 200809L

#include "transitions/tasks.h"

#include <string.h>
#include <time.h>

/* Searches in conditions come by the million, so a store of this many subterms is kept for the
 * next.
 */
#define SMALL_STORE 32768

int rtrs_has_transitions(const rtrs_program *program) {
  unsigned count;
  return rtrs_table_rows(program, RTRS_SYSTEM_TABLE, &count) != NULL;
}

static void clean_up(rtrs_engine *e, void *data) {
  rtrs_stepping *g = data;
  rtrs_end_tasks(e);
  if (g->is_open) (void)pthread_mutex_destroy(&g->sharing.lock);
}

rtrs_stepping *rtrs_stepping_of(rtrs_engine *e) {
  rtrs_stepping *g = RTRS_SLOT(e, RTRS_SLOT_TRANSITIONS, rtrs_stepping, clean_up);
  if (g->is_ready) return g;
  if (!g->is_open) {
    g->e = e;
    g->store.sharing = &g->sharing;
    (void)pthread_mutex_init(&g->sharing.lock, NULL);
    rtrs_roots_open(e, &g->subterms);
    rtrs_roots_open(e, &g->successors);
    rtrs_roots_open(e, &g->barren);
    rtrs_roots_open(e, &g->kept);
    rtrs_open_codec(e, &g->codec);
    g->is_open = 1;
  }
  rtrs_read_system(e, &g->system);
  g->is_ready = 1;
  return g;
}

static void empty_store(rtrs_stepping *g) {
  rtrs_use_subterms(g->e, &g->codec, NULL);
  rtrs_free_records(&g->store);
}

void *rtrs_open_task(rtrs_stepping *g, const rtrs_task_kind *kind) {
  rtrs_task *task;
  if (kind->stores_states && !g->codec.subterms) rtrs_use_subterms(g->e, &g->codec, &g->store);
  g->tasks =
      rtrs_grow(g->e, (void *)g->tasks, &g->task_capacity, g->task_count + 1, sizeof(rtrs_task *));
  task = memset(rtrs_malloc(g->e, kind->size), 0, kind->size);
  task->kind = kind;
  task->index = g->task_count;
  task->first_kept = g->kept.count;
  g->store_users += (size_t)kind->stores_states;
  return g->tasks[g->task_count++] = task;
}

void rtrs_close_tasks(rtrs_stepping *g, size_t index) {
  while (g->task_count > index) {
    rtrs_task *task = g->tasks[--g->task_count];
    if (task->kind->close) task->kind->close(g, task);
    if (g->extent.task == task) g->extent.task = NULL;
    if (g->kept.count > task->first_kept) g->kept.count = task->first_kept;
    g->store_users -= (size_t)task->kind->stores_states;
    rtrs_free(g->e, task);
    if (g->store_users == 0 && g->store.count > SMALL_STORE) empty_store(g);
  }
  /* An inner task ends between its walks, unless a fault ends them all. */
  if (index == 0) g->subterms.count = g->successors.count = 0;
}

void rtrs_end_tasks(rtrs_engine *e) {
  rtrs_stepping *g = RTRS_STEPPING(e);
  if (!g || !g->is_open) return;
  rtrs_close_tasks(g, 0);
  if (g->codec.subterms) empty_store(g);
  g->barren.count = 0;
}

rtrs_task *rtrs_task_named(rtrs_machine *m, rtrs_word name) {
  const rtrs_stepping *g = RTRS_STEPPING(m);
  if (RTRS_UNLIKELY(!g || name >> 2 >= g->task_count)) rtrs_refuse_tables(RTRS_ENGINE(m));
  return g->tasks[name >> 2];
}

static rtrs_word call(rtrs_engine *e, unsigned function, rtrs_word first, rtrs_word second) {
  RTRS_PUSH(e, first);
  RTRS_PUSH(e, second);
  rtrs_apply(e, function);
  return RTRS_POP(e);
}

void rtrs_run_task(rtrs_stepping *g, rtrs_task *task) {
  const rtrs_word job = task->kind->advance(g, task, RTRS_SMALL(RTRS_JOB_DONE));
  if (job) (void)call(g->e, g->system.serve, RTRS_SMALL(task->index), job);
}

rtrs_word rtrs_run_job(rtrs_stepping *g, const rtrs_task *task, rtrs_word job) {
  return call(g->e, g->system.job, job, RTRS_SMALL(task->index));
}

void rtrs_claim_extent(rtrs_stepping *g, const rtrs_task *task) {
  struct timespec now;
  if (g->extent.task) return;
  (void)clock_gettime(CLOCK_MONOTONIC, &now);
  memset(&g->extent, 0, sizeof g->extent);
  g->extent.task = task;
  g->extent.start = (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

const rtrs_extent *rtrs_extent_of(const rtrs_engine *e) {
  const rtrs_stepping *g = e->slots[RTRS_SLOT_TRANSITIONS];
  return g && g->extent.task ? &g->extent : NULL;
}

rtrs_word rtrs_primitive_task_advance(rtrs_machine *m, rtrs_word name, rtrs_word answer) {
  rtrs_task *task = rtrs_task_named(m, name);
  rtrs_stepping *g = RTRS_STEPPING(m);
  /* A job that was stopped leaves the searches of its conditions open. */
  if (RTRS_UNLIKELY(g->task_count > task->index + 1)) rtrs_close_tasks(g, task->index + 1);
  return task->kind->advance(g, task, answer);
}

rtrs_word rtrs_primitive_task_result(rtrs_machine *m, rtrs_word name, rtrs_word served) {
  rtrs_task *task = rtrs_task_named(m, name);
  const rtrs_word result = task->kind->result ? task->kind->result(RTRS_STEPPING(m), task) : 0;
  (void)served;
  if (!result) rtrs_close_tasks(RTRS_STEPPING(m), task->index);
  return result;
}

rtrs_word rtrs_primitive_goal_found(rtrs_machine *m, rtrs_word name, rtrs_word values) {
  rtrs_task *task = rtrs_task_named(m, name);
  if (!task->matches) return name;
  if (task->skipped > 0) {
    --task->skipped;
    return 0;
  }
  rtrs_roots_push(RTRS_ENGINE(m), task->matches, values);
  return --task->wanted == 0 ? name : 0;
}
