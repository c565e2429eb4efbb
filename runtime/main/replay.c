#include "main/replay.h"

#include <stdio.h>
#include <string.h>

#include "main/ticker.h"
#include "probes/probes.h"
#include "text/answers.h"
#include "text/reader.h"

typedef struct replay {
  const rtrs_worker *worker;
  rtrs_output text; /* of an input term: the two programs number their symbols differently */
} replay;

static const unsigned *skip_terms(const unsigned *code, size_t count) {
  for (; count > 0; --count) {
    while ((*code++ & 7) != RTRS_OP_END) continue;
  }
  return code;
}

static void write_term(rtrs_engine *e, void *data) {
  replay *r = data;
  const rtrs_batch *batch = &r->worker->batch;
  rtrs_run_code(e, skip_terms(batch->code, r->worker->answered), batch->words,
                RTRS_CODE_AS_WRITTEN);
  rtrs_print_symbols(e, &r->text, RTRS_POP(e), RTRS_PREFIX_FORM);
}

static void stop(rtrs_engine *e, void *unused) {
  (void)unused;
  rtrs_raise(e, RTRS_FAULT_CANCEL, "the replay is over");
}

static void rewrite_term(rtrs_engine *e, void *data) {
  const replay *r = data;
  const rtrs_worker *worker = r->worker;
  const unsigned *code = e->machine.program->eval_code;
  const rtrs_roots *words = NULL;
  rtrs_set_probes(e, &worker->options->probes);
  if (worker->batch.words) {
    const rtrs_input *input = rtrs_read_one(e, "<replay>", r->text.bytes, r->text.size);
    code = input->code;
    words = &input->words;
  } else {
    code = skip_terms(code, worker->batch.places[worker->answered] - 1);
  }
  e->hook = stop;
  if (rtrs_start_ticker(e)) rtrs_run_code(e, code, words, RTRS_CODE_INPUT);
}

void rtrs_replay(const rtrs_worker *worker, const rtrs_program *instrumented) {
  char text[RTRS_MESSAGE_SIZE];
  rtrs_engine *e;
  rtrs_fault fault;
  replay r;
  memset(&r, 0, sizeof r);
  r.worker = worker;
  if (worker->batch.words && rtrs_protect(worker->e, write_term, &r)) return;
  if (rtrs_create_engine(instrumented, &e, text)) return;
  rtrs_set_memory_cap(e, worker->options->max_memory);
  fault = rtrs_protect(e, rewrite_term, &r);
  rtrs_stop_ticker();
  e->hook = NULL;
  if (fault == RTRS_FAULT_CANCEL || fault == RTRS_FAULT_MEMORY) {
    (void)sprintf(text, "%.200s: note: ", worker->options->program_name);
    (void)fprintf(stderr, "%sto see its rules, the term was run again for %.0f steps\n", text,
                  rtrs_total_steps(e));
    rtrs_protect(e, rtrs_report_recent_steps, text);
  }
  rtrs_destroy_engine(e);
}
