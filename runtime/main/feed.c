#define _POSIX_C_SOURCE 200809L
#define _FILE_OFFSET_BITS 64

#include "main/feed.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "main/data.h"
#include "main/notation.h"
#include "main/signals.h"
#include "text/reader.h"

#define FEW_EVALS 256

void rtrs_feed_open(rtrs_feed *feed, const rtrs_program *program, const rtrs_options *options) {
  static const rtrs_input_option standard_input = {"-", 0};
  memset(feed, 0, sizeof *feed);
  feed->output_is_terminal = isatty(STDOUT_FILENO);
  feed->terms_name =
      options->host && options->host->terms_name ? options->host->terms_name : "<command line>";
  feed->format = options->input_format;
  if (options->host && options->host->translate) feed->translator = options->host;
  if (options->input_count > 0) {
    feed->next_input = options->inputs;
    feed->inputs_end = options->inputs + options->input_count;
  } else if (program->eval_count > 0 && feed->format == RTRS_TERMS) {
    feed->eval_code = program->eval_code;
    feed->eval_count = program->eval_count;
  } else {
    feed->next_input = &standard_input;
    feed->inputs_end = &standard_input + 1;
  }
}

static int is_standard_input(const rtrs_input_option *input) {
  return !input->is_terms && strcmp(input->text, "-") == 0;
}

void rtrs_feed_close(rtrs_feed *feed) {
  if (!feed->input) return;
  if (!feed->input->is_terms && !is_standard_input(feed->input)) {
    (void)close(feed->source.descriptor);
  }
  rtrs_source_close(&feed->source);
  feed->input = NULL;
}

static void before_read(rtrs_engine *e, rtrs_source *source) {
  const rtrs_feed *feed = source->data;
  feed->on_wait(e, feed->data, 1);
  rtrs_wait_for_input(e, source->descriptor);
  feed->on_wait(e, feed->data, 0);
}

/* A named pipe is opened without waiting for its writer: before_read does all the waiting. */
static int open_file(rtrs_engine *e, const char *path) {
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0) {
    const char *cause = strerror(errno);
    rtrs_raise(e, RTRS_FAULT_INPUT, "%.300s: error: cannot open it: %s%s", path, cause,
               strpbrk(path, "([") ? "; a term on the command line goes after -e" : "");
  }
  return descriptor;
}

static void open_input(rtrs_engine *e, rtrs_feed *feed, const rtrs_input_option *input) {
  if (input->is_terms) {
    rtrs_source_from_memory(&feed->source, feed->terms_name, input->text, strlen(input->text));
  } else if (is_standard_input(input)) {
    rtrs_source_from_descriptor(&feed->source, "<stdin>", STDIN_FILENO);
  } else {
    rtrs_source_from_descriptor(&feed->source, input->text, open_file(e, input->text));
  }
  feed->source.before_read = before_read;
  feed->source.data = feed;
  feed->input = input;
  feed->has_given = 0;
}

static void take_evals(rtrs_feed *feed, size_t most, rtrs_batch *batch) {
  batch->code = feed->eval_code;
  batch->words = NULL;
  batch->is_prompt = feed->output_is_terminal || feed->eval_count <= FEW_EVALS;
  while (batch->count < most && feed->evals_taken < feed->eval_count) {
    while ((*feed->eval_code++ & 7) != RTRS_OP_END) continue;
    batch->places[batch->count++] = ++feed->evals_taken;
  }
}

static int read_term(rtrs_engine *e, rtrs_feed *feed) {
  if (feed->format != RTRS_TERMS) {
    if (!feed->has_given) rtrs_read_data(e, &feed->source, feed->format);
    return !feed->has_given;
  }
  if (!feed->translator) return rtrs_read_term(e, &feed->source);
  return rtrs_read_with_notation(e, &feed->source, &feed->line, feed->translator);
}

static int read_first(rtrs_engine *e, rtrs_feed *feed) {
  while (!feed->input || !read_term(e, feed)) {
    if (feed->input && feed->input->is_terms && !feed->has_given) {
      rtrs_source_error(e, &feed->source, 0, "expected a term after -e");
    }
    rtrs_feed_close(feed);
    if (feed->next_input == feed->inputs_end) return 0;
    open_input(e, feed, feed->next_input++);
  }
  feed->has_given = 1;
  return 1;
}

void rtrs_feed_take(rtrs_engine *e, rtrs_feed *feed, size_t most, rtrs_batch *batch) {
  const rtrs_input *input;
  batch->count = 0;
  batch->file = NULL;
  if (feed->eval_count > 0) {
    take_evals(feed, most, batch);
    return;
  }
  input = rtrs_clear_input(e);
  if (!read_first(e, feed)) return;
  if (!feed->input->is_terms) batch->file = feed->source.name;
  do {
    batch->places[batch->count++] = batch->file ? feed->source.start_line : 0;
  } while (batch->count < most && feed->format == RTRS_TERMS && !feed->translator &&
           rtrs_read_ready_term(e, &feed->source));
  batch->code = input->code;
  batch->words = &input->words;
  batch->is_prompt = feed->output_is_terminal || !batch->file;
}
