/* guest_host [threads | memory | SCENARIO]: a host that does ordinary things beside a rewriter.
   Each scenario runs in a process of its own, in which nothing has started Boehm GC. */
#include <gc/gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guest.h"

enum { SECONDS_ALLOWED = 300 };

void (*on_visit)(rtrs_engine* engine);

void fail(const char* file, int line, const char* what) {
  fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
  _exit(1);
}

rtrs_engine* new_engine(void) {
  rtrs_engine* engine;
  OK(rtrs_engine_new(rules_program(), &engine));
  return engine;
}

rtrs_term parse(rtrs_engine* engine, const char* text) {
  rtrs_term term;
  OK(rtrs_term_parse(engine, text, strlen(text), &term));
  return term;
}

rtrs_status evaluate(rtrs_engine* engine, const char* text, long* value) {
  const rtrs_term term = parse(engine, text);
  rtrs_term answer = RTRS_NULL;
  const rtrs_status status = rtrs_term_normalize(engine, term, &answer);
  if (status == RTRS_OK) OK(rtrs_term_long(engine, answer, value));
  OK(rtrs_term_release(engine, term));
  OK(rtrs_term_release(engine, answer));
  return status;
}

long value_of(rtrs_engine* engine, const char* text) {
  long value = 0;
  OK(evaluate(engine, text, &value));
  return value;
}

static GC_word collections_so_far(void) {
  struct GC_prof_stats_s stats;
  GC_get_prof_stats(&stats, sizeof stats);
  return stats.gc_no;
}

void churn(unsigned collections) {
  rtrs_engine* engine = new_engine();
  const GC_word end = collections_so_far() + collections;
  while (collections_so_far() < end) CHECK(value_of(engine, "work(60000)") == 1800030000);
  rtrs_engine_free(engine);
}

rtrs_status rules_extern_visit_host(rtrs_engine* engine, const rtrs_term* arguments,
                                    rtrs_term* result) {
  (void)arguments;
  on_visit(engine);
  return rtrs_term_make_long(engine, 0, result);
}

rtrs_status rules_extern_ticket(rtrs_engine* engine, const rtrs_term* arguments,
                                rtrs_term* result) {
  static long tickets;
  (void)arguments;
  return rtrs_term_make_long(engine, ++tickets, result);
}

static int passes(const scenario* chosen) {
  int status = 1;
  const pid_t child = fork();
  if (child == 0) {
    alarm(SECONDS_ALLOWED);
    chosen->run();
    exit(0);
  }
  if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
    fprintf(stderr, "FAILED: %s (wait status %d)\n", chosen->name, status);
  return status == 0;
}

int main(int argc, char** argv) {
  const scenario* const groups[] = {thread_scenarios, memory_scenarios};
  const char* const names[] = {"threads", "memory"};
  int run = 0, passed = 0;
  for (size_t i = 0; i < sizeof groups / sizeof *groups; ++i) {
    for (const scenario* each = groups[i]; each->name; ++each) {
      if (argc > 1 && strcmp(argv[1], names[i]) != 0 && strcmp(argv[1], each->name) != 0) continue;
      ++run;
      passed += passes(each);
    }
  }
  printf("%d of %d scenarios passed\n", passed, run);
  return run == 0 || passed < run;
}
