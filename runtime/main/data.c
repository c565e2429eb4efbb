#include "main/data.h"

#include <string.h>

#include "probes/brief.h"
#include "probes/expectations.h"
#include "probes/stuck.h"
#include "program_tables.h"
#include "text/json.h"
#include "text/library.h"
#include "text/mcrl2.h"
#include "text/names.h"
#include "text/reader.h"
#include "values/values.h"

#define INPUT_WIDTH 80

static RTRS_NORETURN void misuse(rtrs_worker *worker, const char *message) {
  worker->is_misused = 1;
  rtrs_raise(worker->e, RTRS_FAULT_INPUT, "%s", message);
}

static void find_applied(rtrs_worker *worker, const char *name) {
  rtrs_engine *e = worker->e;
  const size_t size = strlen(name);
  const char *nearest;
  rtrs_quoted quoted;
  worker->applied = rtrs_symbol_find(e, name, size, 1, 0);
  if (worker->applied) return;
  nearest = rtrs_nearest_name(e->machine.program, name, size, 1);
  if (nearest && !strcmp(nearest, name)) nearest = NULL;
  worker->is_misused = 1;
  rtrs_raise(e, RTRS_FAULT_INPUT,
             "--apply: this program has no function %s of one argument%s%.80s%s",
             rtrs_quote(&quoted, name, size), nearest ? "; did you mean '" : "",
             nearest ? nearest : "", nearest ? "'?" : "");
}

void rtrs_prepare_data(rtrs_worker *worker) {
  const rtrs_options *options = worker->options;
  const rtrs_program *program = worker->e->machine.program;
  const rtrs_table *table = rtrs_find_table(program, RTRS_APPLY_TABLE);
  if ((options->input_format == RTRS_JSON || options->output_format == RTRS_JSON) &&
      (program->notation == RTRS_NOTATION_MIXFIX || rtrs_is_mcrl2(program))) {
    misuse(worker, "JSON is not supported for Maude, OBJ3 and mCRL2");
  }
  if (options->input_format == RTRS_TEXT && !(program->flags & RTRS_PROGRAM_STRINGS))
    misuse(worker, "--input text needs a specification that imports String or Std");
  if (options->show_sort && options->output_format != RTRS_TERMS)
    misuse(worker, "--show-sort goes only with --output term");
  if (options->apply) {
    find_applied(worker, options->apply);
  } else if (table && table->text_count > 0) {
    find_applied(worker, program->texts[table->first_text].bytes);
  }
}

void rtrs_read_data(rtrs_engine *e, rtrs_source *source, enum rtrs_data_format format) {
  rtrs_text text;
  if (format == RTRS_JSON) {
    rtrs_read_json(e, source);
    return;
  }
  source->encoding = RTRS_UTF8; /* so that every byte is taken as it is */
  text = rtrs_source_rest(e, source);
  rtrs_start_emitting(e);
  rtrs_emit_value(e, rtrs_string_from_bytes(e, text.bytes, text.size));
  rtrs_finish_emitting(e);
}

/* The input's parts have been checked against each other when it was read. */
static void check_argument(rtrs_worker *worker, rtrs_word input) {
  rtrs_engine *e = worker->e;
  const rtrs_program *program = e->machine.program;
  const rtrs_symbol_info *function = rtrs_symbol_info_of(e, worker->applied);
  const unsigned symbol = rtrs_view_symbol(e, input);
  rtrs_output text;
  unsigned sort;
  if (!(program->flags & RTRS_PROGRAM_SORTED) || function->profile_count != 1 ||
      program->notation == RTRS_NOTATION_MIXFIX ||
      (symbol >= RTRS_FIRST_SYMBOL && rtrs_symbol_info_of(e, symbol)->profile_count == 0)) {
    return;
  }
  sort = program->profiles[function->first_profile + 1];
  if (rtrs_top_fits_sort(e, input, sort) ||
      (symbol == RTRS_SYMBOL_LIST && rtrs_view_arity(e, input) > 0 &&
       rtrs_view_symbol(e, rtrs_view_argument(e, input, 0)) >= RTRS_PROGRAM_END(program))) {
    return;
  }
  memset(&text, 0, sizeof text);
  rtrs_print_brief(e, &text, input, INPUT_WIDTH, 0);
  rtrs_raise(e, RTRS_FAULT_INPUT, "'%.80s' takes sort %.80s, but the input is %s", function->name,
             program->sorts[sort].name, rtrs_output_string(e, &text));
}

void rtrs_apply_to_input(rtrs_worker *worker) {
  rtrs_engine *e = worker->e;
  const rtrs_word input = e->arguments.words[e->arguments.count - 1];
  const int is_eval = worker->batch.words == NULL;
  unsigned code[2];
  if (!worker->applied ||
      (is_eval && (!worker->options->apply || rtrs_expectation_place(e, input))))
    return;
  check_argument(worker, input);
  code[0] = RTRS_OP(RTRS_OP_APPLY, worker->applied);
  code[1] = RTRS_OP(RTRS_OP_END, 0);
  rtrs_run_code(e, code, NULL, RTRS_CODE_INPUT);
}

int rtrs_print_data(const rtrs_worker *worker, rtrs_output *out, rtrs_word answer) {
  rtrs_string string;
  if (worker->options->output_format == RTRS_JSON) {
    rtrs_print_json(worker->e, out, answer);
    return 1;
  }
  if (worker->options->output_format != RTRS_TEXT ||
      !rtrs_open_string(&string, rtrs_as_written(answer))) {
    return 0;
  }
  rtrs_output_bytes(worker->e, out, string.bytes, string.size);
  return 1;
}

rtrs_word rtrs_printed_part(rtrs_engine *e, rtrs_word answer) {
  return rtrs_expectation_place(e, answer) ? rtrs_view_argument(e, answer, 0) : answer;
}

void rtrs_check_expectation(rtrs_worker *worker, rtrs_word answer) {
  rtrs_engine *e = worker->e;
  const char *place = rtrs_expectation_place(e, answer);
  rtrs_output text;
  memset(&text, 0, sizeof text);
  if (!place || !rtrs_describe_difference(e, &text, answer)) return;
  worker->is_reading = 1; /* the message has its own place */
  rtrs_raise(e, RTRS_FAULT_INPUT, "%.300s: error: the two sides differ\n%s", place,
             rtrs_output_string(e, &text));
}

static void explain(rtrs_engine *e, void *data) {
  const rtrs_options *options = ((const rtrs_worker *)data)->options;
  RTRS_PUSH(e, rtrs_last_stuck_call(e));
  (void)options->host->explain(e, options->host->data, options->prefix_form);
  --e->arguments.count;
}

void rtrs_explain_stuck_call(const rtrs_worker *worker) {
  const rtrs_host *host = worker->options->host;
  rtrs_worker copy = *worker;
  if (host && host->explain && rtrs_last_stuck_call(worker->e))
    (void)rtrs_protect(worker->e, explain, &copy);
}
