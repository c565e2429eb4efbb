#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "bytecode/load.h"
#include "main/debugging.h"
#include "main/exploring.h"
#include "main/signals.h"
#include "main/ticker.h"
#include "main/worker.h"
#include "transitions/tasks.h"
#include "values/values.h"

/* ---- One thread ---- */

static void flush_before_waiting(rtrs_engine *e, void *data, int is_waiting) {
  rtrs_worker *worker = data;
  if (is_waiting && worker->progress.is_wanted && isatty(STDIN_FILENO))
    rtrs_clear_progress(&worker->progress);
  if (is_waiting) rtrs_output_flush(e, &worker->out);
}

static void answer_all(rtrs_engine *e, void *data) {
  rtrs_feed *feed = data;
  rtrs_worker *worker = feed->data;
  for (rtrs_worker_take(worker, feed, 1); worker->batch.count > 0;
       rtrs_worker_take(worker, feed, 1)) {
    rtrs_worker_answer(e, worker);
    if (worker->batch.is_prompt) rtrs_output_flush(e, &worker->out);
  }
  rtrs_output_flush(e, &worker->out);
}

static int run_alone(rtrs_worker *worker, rtrs_feed *feed) {
  rtrs_fault fault;
  int error, status;
  rtrs_output_to_descriptor(&worker->out, STDOUT_FILENO);
  feed->on_wait = flush_before_waiting;
  feed->data = worker;
  fault = rtrs_protect(worker->e, answer_all, feed);
  rtrs_clear_progress(&worker->progress);
  if (!fault) return RTRS_EXIT_DONE;
  error = rtrs_write_all(STDOUT_FILENO, worker->out.bytes, worker->out.whole);
  status = rtrs_worker_report(worker);
  if (error) rtrs_report_write_error(worker->options, error);
  return status;
}

/* ---- Statistics ---- */

static size_t larger(size_t a, size_t b) { return a > b ? a : b; }

static void print_size(const char *label, double bytes) {
  (void)fprintf(stderr, "%-20s%.1f MB\n", label, bytes / (1 << 20));
}

static void print_stats(const rtrs_worker *workers, unsigned count, double seconds) {
  rtrs_statistics all = {0};
  double terms = 0, steps = 0, kept = 0;
  unsigned i;
  for (i = 0; i < count; ++i) {
    rtrs_statistics one;
    rtrs_get_statistics(workers[i].e, &one);
    terms += workers[i].total;
    steps += rtrs_total_steps(workers[i].e);
    kept += (double)rtrs_memo_count(workers[i].e);
    all.allocated_bytes += one.allocated_bytes;
    all.promoted_bytes += one.promoted_bytes;
    all.bailouts += one.bailouts;
    all.minor_collections += one.minor_collections;
    all.major_collections = one.major_collections;
    all.peak_stack_bytes = larger(all.peak_stack_bytes, one.peak_stack_bytes);
    all.peak_bytes = larger(all.peak_bytes, one.peak_bytes);
  }
  (void)fprintf(stderr, "%-20s%.0f\n", "terms:", terms);
  if (workers->has_probes) (void)fprintf(stderr, "%-20s%.0f\n", "rewrites:", steps);
  (void)fprintf(stderr, "%-20s%.3f s\n", "elapsed time:", seconds);
  (void)fprintf(stderr, "%-20s%.3f s\n", "processor time:", (double)clock() / CLOCKS_PER_SEC);
  print_size("allocated:", all.allocated_bytes);
  print_size("promoted:", all.promoted_bytes);
  (void)fprintf(stderr, "%-20s%lu\n", "minor collections:", all.minor_collections);
  (void)fprintf(stderr, "%-20s%lu\n", "major collections:", all.major_collections);
  print_size("peak stack:", (double)all.peak_stack_bytes);
  print_size("peak memory:", (double)all.peak_bytes);
  if (all.bailouts > 0) (void)fprintf(stderr, "%-20s%lu\n", "bailouts:", all.bailouts);
  if (kept > 0) (void)fprintf(stderr, "%-20s%.0f\n", "memo entries:", kept);
}

/* ---- A run ---- */

/* A nursery takes up to 16 MB or a sixteenth of the cap. Together they must leave half of it. */
static size_t most_workers(rtrs_engine *e) {
  const size_t megabytes = rtrs_memory_cap(e) >> 20;
  return megabytes < 32 ? megabytes / 4 : larger(8, megabytes / 32);
}

static unsigned create_workers(const rtrs_program *program, const rtrs_options *options,
                               rtrs_worker *workers, rtrs_engine *volatile *engines, int *status) {
  char message[RTRS_MESSAGE_SIZE];
  unsigned count;
  for (count = 0; count < options->jobs; ++count) {
    rtrs_worker *worker = &workers[count];
    const rtrs_fault fault = rtrs_create_engine(program, &worker->e, message);
    if (fault && count == 0) {
      (void)fprintf(stderr, "%s: error: %s\n", options->program_name, message);
      *status = fault == RTRS_FAULT_MEMORY ? RTRS_EXIT_LIMIT : RTRS_EXIT_FAULT;
    }
    if (fault) break;
    worker->options = options;
    worker->e->hook = rtrs_worker_hook;
    worker->e->hook_data = worker;
    engines[count] = worker->e;
    rtrs_set_memory_cap(worker->e, options->max_memory);
    if (options->jobs > 1 && count + 1 >= most_workers(worker->e)) return count + 1;
  }
  return count;
}

/* The first worker shows it. A trace, or the answers of other workers, would run into it. */
static void start_progress(rtrs_worker *first, unsigned count, const rtrs_feed *feed) {
  const int shares_screen = feed->output_is_terminal || first->options->explain;
  if (!rtrs_can_show_progress() || first->options->trace_count > 0) return;
  if (count > 1 && shares_screen) return;
  first->shares_screen = shares_screen;
  first->progress.is_wanted = rtrs_start_ticker(first->e);
}

static int run_workers(const rtrs_program *program, rtrs_worker *workers,
                       rtrs_engine *const *engines, unsigned count) {
  const double start = rtrs_seconds();
  const unsigned readers = rtrs_explores_together(program, workers->options) ? 1 : count;
  rtrs_feed feed;
  int status;
  if (rtrs_protect(workers->e, rtrs_worker_prepare, workers)) return rtrs_worker_report(workers);
  rtrs_feed_open(&feed, program, workers->options);
  if (readers < count) rtrs_add_helpers(workers, engines, count);
  start_progress(workers, readers, &feed);
  status = readers > 1 ? rtrs_run_jobs(workers, count, &feed) : run_alone(workers, &feed);
  rtrs_stop_ticker();
  rtrs_end_tasks(workers->e);
  rtrs_feed_close(&feed);
  if (workers->options->profile) status = rtrs_finish_profile(workers, status);
  if (workers->options->stats) print_stats(workers, count, rtrs_seconds() - start);
  return status;
}

typedef struct crew {
  const rtrs_program *program;
  rtrs_worker *workers;
  rtrs_engine **engines;
  unsigned count;
  int status;
} crew;

static void run_crew(void *data) {
  crew *c = data;
  c->status = run_workers(c->program, c->workers, c->engines, c->count);
}

static int run(const rtrs_program *program, const rtrs_options *options) {
  crew c = {NULL, NULL, NULL, 0, RTRS_EXIT_LIMIT};
  c.program = program;
  c.workers = calloc(options->jobs, sizeof *c.workers);
  c.engines = calloc(options->jobs, sizeof(rtrs_engine *));
  if (c.workers && c.engines) {
    rtrs_own_process();
    rtrs_own_gmp();
    rtrs_catch_signals(c.engines, options->jobs);
    c.count = create_workers(program, options, c.workers, c.engines, &c.status);
    if (c.count > 0) rtrs_call_outermost(run_crew, &c);
    rtrs_release_signals();
  } else {
    rtrs_report_no_memory(options);
  }
  while (c.count > 0) rtrs_destroy_engine(c.engines[--c.count]);
  free((void *)c.engines);
  free(c.workers);
  return c.status;
}

static int run_with_plug_ins(const rtrs_program *base, const rtrs_options *options) {
  char message[RTRS_MESSAGE_SIZE];
  rtrs_load_request request = {NULL, NULL, 0, NULL, NULL, 0};
  rtrs_fault fault = RTRS_FAULT_NONE;
  const rtrs_program *extended;
  int status;
  size_t i;
  if (options->load_count > 0 && (rtrs_is_instrumented(base) || options->explain)) {
    return rtrs_usage_error(options,
                            "--load goes with no tracing, profile, limit on steps or --explain: "
                            "use them with 'trsc run' on the plug-in's own rules");
  }
  for (request.base = base, i = 0; i < options->load_count && !fault; ++i) {
    request.name = options->loads[i];
    fault = rtrs_load_file(&request, &extended, message);
    if (!fault) request.base = extended;
  }
  if (fault) {
    (void)fprintf(stderr, "%s: error: %s\n", options->program_name, message);
    status = fault == RTRS_FAULT_MEMORY ? RTRS_EXIT_LIMIT : RTRS_EXIT_FAULT;
  } else {
    status = run(request.base, options);
  }
  rtrs_unload(request.base, base);
  return status;
}

int rtrs_main_in_host(const rtrs_program *program, int argc, char **argv, const rtrs_host *host) {
  rtrs_options options;
  int status = rtrs_parse_options(&options, argc, argv);
  options.host = host;
  if (status == RTRS_EXIT_DONE && !options.help) status = rtrs_check_debugging(program, &options);
  if (status == RTRS_EXIT_DONE) {
    status = options.help ? rtrs_print_help(&options) : run_with_plug_ins(program, &options);
  }
  rtrs_free_options(&options);
  return status;
}

int rtrs_main(const rtrs_program *program, int argc, char **argv) {
  return rtrs_main_in_host(program, argc, argv, NULL);
}
