/* The terms of a run, from all its inputs in turn. */
#ifndef RTRS_MAIN_FEED_H
#define RTRS_MAIN_FEED_H

#include "main/options.h"
#include "text/source.h"

#define RTRS_LARGEST_BATCH 256

/* Neighbouring terms of one input. Their code lasts until the engine next reads. */
typedef struct rtrs_batch {
  const unsigned *code;
  const rtrs_roots *words;
  size_t count;
  const char *file; /* null for eval terms and the command line's */
  /* Each term's line in the file, or its number among the eval terms; else 0. */
  unsigned long places[RTRS_LARGEST_BATCH];
  int is_prompt; /* someone is likely watching, so each answer should show at once */
} rtrs_batch;

typedef struct rtrs_feed {
  const rtrs_input_option *next_input, *inputs_end, *input;
  rtrs_source source; /* of `input`, if that is not null */
  int has_given;      /* any term from it */
  const unsigned *eval_code;
  unsigned evals_taken, eval_count;
  int output_is_terminal;
  const char *terms_name;
  enum rtrs_data_format format;
  const rtrs_host *translator; /* null if all terms are in prefix form */
  rtrs_source line;            /* see main/notation.h */
  /* Is called with 1 before anything that may wait for input, and with 0 after it. */
  void (*on_wait)(rtrs_engine *e, void *data, int is_waiting);
  void *data;
} rtrs_feed;

/* The caller then sets `on_wait`. */
void rtrs_feed_open(rtrs_feed *feed, const rtrs_program *program, const rtrs_options *options);
void rtrs_feed_close(rtrs_feed *feed);

/* Reads from 1 to `most` terms into the engine, and waits only for the first. None is the end. */
void rtrs_feed_take(rtrs_engine *e, rtrs_feed *feed, size_t most, rtrs_batch *batch);

#endif
