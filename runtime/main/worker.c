#define _POSIX_C_SOURCE 200809L

#include "main/worker.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "main/data.h"
#include "main/debugging.h"
#include "main/exploring.h"
#include "main/notation.h"
#include "main/signals.h"
#include "main/ticker.h"
#include "probes/expectations.h"
#include "text/answers.h"
#include "text/mixfix.h"
#include "text/names.h"
#include "text/reader.h"
#include "values/values.h"

double rtrs_seconds(void) {
  struct timespec now;
  (void)clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static RTRS_NORETURN void refuse_let(rtrs_worker *worker, const char *name, size_t size,
                                     const char *cause) {
  rtrs_quoted quoted;
  worker->is_misused = 1;
  rtrs_raise(worker->e, RTRS_FAULT_INPUT, "--let: %s %s", rtrs_quote(&quoted, name, size), cause);
}

static unsigned variable_of_let(rtrs_worker *worker, const char *let) {
  size_t size = strcspn(let, "=");
  unsigned variable;
  for (; *let == ' '; ++let) --size;
  while (size > 0 && let[size - 1] == ' ') --size;
  variable = rtrs_variable_named(worker->e, let, size);
  if (!variable) {
    refuse_let(worker, let, size,
               rtrs_program_symbol_named(worker->e, let, size) ? "is a symbol, not a variable"
                                                               : "is not a variable's name");
  }
  return variable;
}

static void apply_let(rtrs_worker *worker, size_t index) {
  const char *const *lets = worker->options->lets;
  const char *const let = lets[index];
  const unsigned variable = variable_of_let(worker, lets[index]);
  const char *name = rtrs_symbol_info_of(worker->e, variable)->name;
  char source[100];
  rtrs_text term;
  while (index-- > 0) {
    if (variable_of_let(worker, lets[index]) == variable) {
      refuse_let(worker, name, strlen(name), "is given two values");
    }
  }
  (void)sprintf(source, "<--let %.80s>", name);
  term.bytes = strchr(let, '=') + 1;
  term.size = strlen(term.bytes);
  term = rtrs_without_notation(worker->e, worker->options->host, source, 1, term);
  rtrs_let(worker->e, variable, source, term.bytes, term.size);
}

void rtrs_worker_prepare(rtrs_engine *e, void *data) {
  rtrs_worker *worker = data;
  size_t i;
  if (worker->options->show_sort && !(e->machine.program->flags & RTRS_PROGRAM_SORTED)) {
    worker->is_misused = 1;
    rtrs_raise(e, RTRS_FAULT_INPUT, "--show-sort needs a specification with sorts");
  }
  e->case_limit = worker->options->max_cases;
  rtrs_prepare_debugging(worker);
  rtrs_prepare_data(worker);
  worker->is_reading = worker->is_rewriting = 1;
  for (i = 0; i < worker->options->let_count; ++i) apply_let(worker, i);
  rtrs_prepare_exploring(worker);
  if (worker->options->profile) rtrs_end_steps(e);
  worker->is_reading = worker->is_rewriting = 0;
  worker->symbol_end = rtrs_symbol_end(e);
}

void rtrs_worker_hook(rtrs_engine *e, void *data) {
  rtrs_worker *worker = data;
  rtrs_check_stop(e);
  if (worker->is_rewriting) rtrs_tick_progress(&worker->progress, e, worker->total);
}

void rtrs_worker_take(rtrs_worker *worker, rtrs_feed *feed, size_t most) {
  rtrs_engine *e = worker->e;
  /* The names that a stream of terms brings must not pile up, unless results are kept too. */
  if (rtrs_memo_count(e) == 0 && rtrs_symbol_end(e) > worker->symbol_end) {
    rtrs_forget_symbols(e, worker->symbol_end);
  }
  worker->answered = 0;
  worker->is_reading = 1;
  rtrs_feed_take(e, feed, most, &worker->batch);
  worker->is_reading = 0;
}

void rtrs_worker_print(rtrs_worker *worker, rtrs_output *out, rtrs_word term) {
  rtrs_engine *e = worker->e;
  if (rtrs_print_data(worker, out, term)) return;
  if (worker->options->show_sort) {
    rtrs_output_text(e, out, rtrs_sort_of_answer(e, &term));
    rtrs_output_text(e, out, ": ");
  }
  rtrs_print_answer(e, out, term,
                    (worker->options->prefix_form ? RTRS_PREFIX_FORM : 0) |
                        (worker->options->infix_form ? RTRS_INFIX_FORM : 0));
}

/* Reports on standard error must keep their place among the answers. */
static void follow_answer(rtrs_worker *worker) {
  const rtrs_options *options = worker->options;
  if (options->trace_count > 0 || options->explain) rtrs_output_flush(worker->e, &worker->out);
  if (options->explain &&
      options->host->explain(worker->e, options->host->data, options->prefix_form)) {
    rtrs_raise_again(worker->e);
  }
  if (options->explain) rtrs_end_steps(worker->e);
}

static void print_answer(rtrs_worker *worker, rtrs_word term) {
  if (worker->shares_screen) rtrs_clear_progress(&worker->progress);
  rtrs_worker_print(worker, &worker->out, term);
  if (worker->options->output_format == RTRS_TEXT && RTRS_IS_STRING(rtrs_as_written(term))) {
    worker->out.whole = worker->out.size;
  } else {
    rtrs_output_end_line(worker->e, &worker->out);
  }
  follow_answer(worker);
}

static rtrs_word top_term(const rtrs_engine *e) {
  return e->arguments.words[e->arguments.count - 1];
}

void rtrs_worker_answer(rtrs_engine *e, void *data) {
  rtrs_worker *worker = data;
  const rtrs_batch *batch = &worker->batch;
  const unsigned *code = batch->code;
  for (worker->answered = 0; worker->answered < batch->count; ++worker->answered) {
    int is_explored;
    rtrs_check_stop(e);
    if (worker->has_probes || worker->options->explain) rtrs_begin_steps(e);
    worker->is_rewriting = 1;
    code = rtrs_run_code(e, code, batch->words, RTRS_CODE_INPUT);
    rtrs_apply_to_input(worker);
    is_explored =
        worker->exploring && !rtrs_expectation_place(e, top_term(e)) && rtrs_explore_answer(worker);
    worker->is_rewriting = 0;
    if (worker->options->profile) rtrs_end_steps(e);
    if (!is_explored) print_answer(worker, rtrs_printed_part(e, top_term(e)));
    rtrs_check_expectation(worker, top_term(e));
    --e->arguments.count;
  }
  worker->total += (double)batch->count;
}

static void report_place(const rtrs_worker *worker) {
  const rtrs_batch *batch = &worker->batch;
  const unsigned long place = worker->answered < batch->count ? batch->places[worker->answered] : 0;
  if (place == 0) return;
  if (batch->file) {
    (void)fprintf(stderr, "%s:%lu: note: while rewriting the term here\n", batch->file, place);
  } else {
    (void)fprintf(stderr, "%s: note: while rewriting eval term %lu\n",
                  worker->options->program_name, place);
  }
}

int rtrs_worker_report(const rtrs_worker *worker) {
  rtrs_engine *e = worker->e;
  const int is_limit = e->fault == RTRS_FAULT_MEMORY || e->fault == RTRS_FAULT_CANCEL ||
                       e->fault == RTRS_FAULT_STEPS;
  /* The run is over, and the report may need the engine. */
  rtrs_stop_ticker();
  e->hook = NULL;
  if (worker->is_misused) return rtrs_usage_error(worker->options, "%s", e->message);
  if (e->fault == RTRS_FAULT_INPUT && worker->is_reading) {
    (void)fprintf(stderr, "%s\n", e->message);
    return RTRS_EXIT_FAULT;
  }
  (void)fprintf(stderr, "%s: error: %s\n", worker->options->program_name, e->message);
  if (e->fault != RTRS_FAULT_OUTPUT) report_place(worker);
  if (e->fault == RTRS_FAULT_STUCK) rtrs_explain_stuck_call(worker);
  if (rtrs_end_exploring(worker)) return is_limit ? RTRS_EXIT_LIMIT : RTRS_EXIT_FAULT;
  if (is_limit && worker->is_rewriting) rtrs_report_rules_in_use(worker);
  return is_limit || e->fault == RTRS_FAULT_CASES ? RTRS_EXIT_LIMIT : RTRS_EXIT_FAULT;
}
