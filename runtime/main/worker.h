/* One engine's share of a run. */
#ifndef RTRS_MAIN_WORKER_H
#define RTRS_MAIN_WORKER_H

#include "main/feed.h"
#include "main/progress.h"
#include "text/output.h"

typedef struct rtrs_worker {
  rtrs_engine *e;
  const rtrs_options *options;
  rtrs_output out;
  rtrs_batch batch;
  size_t answered; /* of the batch */
  double total;    /* of terms answered */
  unsigned symbol_end;
  unsigned applied; /* the function that gets each input, or 0 */
  int is_reading;   /* so a fault's message has its own place */
  int is_misused;   /* so a fault is one of usage */
  int is_rewriting; /* so the batch holds the term that a fault has stopped */
  int has_probes;
  int shares_screen; /* its answers go where the progress line does */
  rtrs_progress progress;
  struct rtrs_exploring *exploring; /* null if the program has no transitions */
} rtrs_worker;

/* These are rtrs_actions on a worker. The first applies the options to its engine. */
void rtrs_worker_prepare(rtrs_engine *e, void *worker);
void rtrs_worker_answer(rtrs_engine *e, void *worker); /* all of its batch, into `out` */

/* As an answer, but with no line end. */
void rtrs_worker_print(rtrs_worker *worker, rtrs_output *out, rtrs_word term);

void rtrs_worker_hook(rtrs_engine *e, void *worker); /* serves Ctrl-C and the ticker */

/* Gives the worker its next batch, which is empty at the end. It may raise. */
void rtrs_worker_take(rtrs_worker *worker, rtrs_feed *feed, size_t most);

/* Prints the fault that its engine raised last, and gives the exit status for that. */
int rtrs_worker_report(const rtrs_worker *worker);

/* Answers the feed on `count` threads, of which this is one. The first worker is prepared. Gives
   the exit status, after printing any fault. */
int rtrs_run_jobs(rtrs_worker *workers, unsigned count, rtrs_feed *feed);

/* From some fixed moment. */
double rtrs_seconds(void);

#endif
