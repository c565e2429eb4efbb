#include "main/debugging.h"

#include <stdio.h>
#include <string.h>

#include "main/replay.h"
#include "main/whole_file.h"
#include "probes/probes.h"
#include "text/names.h"

static const char *option_needing_probes(const rtrs_options *options) {
  if (options->trace_count > 0) return "--trace";
  if (options->profile) return "--profile";
  return options->probes.has_step_limit ? "--max-steps" : NULL;
}

int rtrs_check_debugging(const rtrs_program *program, rtrs_options *options) {
  const char *option = option_needing_probes(options);
  if (option && !rtrs_is_instrumented(program)) {
    return rtrs_usage_error(options, "%s needs %s", option,
                            options->host ? "rules, which an ARM program lacks"
                                          : "a program that was compiled with "
                                            "'trsc --instrument'; or use 'trsc run'");
  }
  if (options->has_profile_measure && !options->stacks_path)
    return rtrs_usage_error(options, "--profile-by goes only with --profile=FILE");
  if (options->explain && !(options->host && options->host->explain)) {
    return rtrs_usage_error(options, "--explain needs the rules: use 'trsc run SPEC --explain'");
  }
  /* Their reports follow the order of the input. */
  if (options->trace_count > 0 || options->profile || options->explain) options->jobs = 1;
  options->probes.prefix_form = options->prefix_form;
  return RTRS_EXIT_DONE;
}

static RTRS_NORETURN void refuse_trace(rtrs_worker *worker, const char *name, size_t size) {
  const char *nearest = rtrs_nearest_function(worker->e, name, size);
  rtrs_quoted quoted;
  worker->is_misused = 1;
  rtrs_raise(worker->e, RTRS_FAULT_INPUT, "--trace: there are no rules for %s%s%.80s%s",
             rtrs_quote(&quoted, name, size), nearest ? "; did you mean '" : "",
             nearest ? nearest : "", nearest ? "'?" : "");
}

/* A name may hold commas itself, so the longest one that exists is taken. */
static void trace_functions(rtrs_worker *worker, const char *names) {
  for (;;) {
    size_t size = strlen(names);
    while (size > 0 &&
           !((!names[size] || names[size] == ',') && rtrs_trace_function(worker->e, names, size))) {
      --size;
    }
    if (size == 0) refuse_trace(worker, names, strcspn(names, ","));
    if (!names[size]) return;
    names += size + 1;
  }
}

void rtrs_prepare_debugging(rtrs_worker *worker) {
  const rtrs_options *options = worker->options;
  size_t i;
  worker->has_probes = rtrs_is_instrumented(worker->e->machine.program);
  if (!worker->has_probes) return;
  rtrs_set_probes(worker->e, &options->probes);
  if (options->profile) rtrs_profile_functions(worker->e);
  for (i = 0; i < options->trace_count; ++i) {
    if (options->traces[i]) {
      trace_functions(worker, options->traces[i]);
    } else {
      rtrs_trace_everything(worker->e);
    }
  }
}

typedef struct stacks_file {
  const rtrs_options *options;
  rtrs_output out;
} stacks_file;

static void print_stacks(rtrs_engine *e, void *data) {
  stacks_file *file = data;
  rtrs_print_folded_stacks(e, &file->out, file->options->profile_measure);
  rtrs_output_flush(e, &file->out);
}

static void write_stacks(rtrs_engine *e, void *data) {
  stacks_file *file = data;
  rtrs_write_whole_file(e, file->options->stacks_path, &file->out, print_stacks, file);
}

int rtrs_finish_profile(const rtrs_worker *worker, int status) {
  stacks_file file;
  memset(&file, 0, sizeof file);
  file.options = worker->options;
  rtrs_protect(worker->e, rtrs_report_profile, NULL);
  if (!file.options->stacks_path || !rtrs_protect(worker->e, write_stacks, &file)) return status;
  (void)fprintf(stderr, "%s: error: %s\n", file.options->program_name, worker->e->message);
  return status == RTRS_EXIT_DONE ? RTRS_EXIT_FAULT : status;
}

void rtrs_report_rules_in_use(const rtrs_worker *worker) {
  const rtrs_host *host = worker->options->host;
  const rtrs_program *instrumented;
  char prefix[256];
  (void)sprintf(prefix, "%.200s: note: ", worker->options->program_name);
  if (worker->has_probes) {
    rtrs_protect(worker->e, rtrs_report_recent_steps, prefix);
  } else if (worker->e->fault != RTRS_FAULT_CANCEL || worker->is_reading) {
    return;
  } else if (!host) {
    (void)fprintf(stderr, "%sto see which rules were cycling, compile with --instrument\n", prefix);
  } else if (host->instrumented && (instrumented = host->instrumented(host->data)) != NULL) {
    rtrs_replay(worker, instrumented);
  }
}
