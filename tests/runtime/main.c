/* runtime_test MODE [SCENARIO]: runs each scenario in a process of its own. The modes:
   owner       the runtime tunes Boehm GC, as in a program with rtrs_main;
   library     it starts Boehm GC, for a private heap;
   host        the program started Boehm GC before;
   collecting  as owner, with a collection at every safe point. */
#include "sample.h"

#define GC_THREADS
#include <gc/gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SECONDS_ALLOWED = 300 };

int collecting_always, owns_process;

void fail(const char *file, int line, const char *what) {
  fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
  _exit(1);
}

rtrs_engine *new_engine(void) {
  char message[RTRS_MESSAGE_SIZE];
  rtrs_engine *e;
  CHECK(rtrs_create_engine(&sample_program, &e, message) == RTRS_FAULT_NONE);
  return e;
}

size_t random_below(size_t bound) {
  static unsigned long long state = 1;
  state = state * 6364136223846793005ULL + 1442695040888963407ULL;
  return (size_t)(state >> 33) % bound;
}

rtrs_statistics statistics_of(rtrs_engine *e) {
  rtrs_statistics statistics;
  rtrs_get_statistics(e, &statistics);
  return statistics;
}

rtrs_word constant(rtrs_engine *e, unsigned symbol) {
  return rtrs_build(&e->machine, symbol, NULL);
}

rtrs_word box(rtrs_engine *e, rtrs_word content) { return rtrs_build(&e->machine, BOX, &content); }

rtrs_word binary(rtrs_engine *e, unsigned symbol, rtrs_word left, rtrs_word right) {
  const rtrs_word arguments[] = {left, right};
  return rtrs_build(&e->machine, symbol, arguments);
}

rtrs_word call(rtrs_engine *e, unsigned function, size_t number) {
  RTRS_PUSH(e, RTRS_SMALL(number));
  rtrs_apply(e, function);
  return RTRS_POP(e);
}

void check_countdown(rtrs_word list, size_t length) {
  for (; length > 0; length--, list = RTRS_NODE(list)[2]) {
    CHECK(RTRS_HAS_HEADER(list, RTRS_HEADER(CONS, 2)));
    CHECK(RTRS_NODE(RTRS_NODE(list)[1])[1] == RTRS_SMALL(length));
  }
  CHECK(list == RTRS_IMMEDIATE(RTRS_CONSTANT_KIND, NIL));
}

static void run_here(const char *mode, const scenario *chosen) {
  alarm(SECONDS_ALLOWED);
  collecting_always = strcmp(mode, "collecting") == 0;
  setenv("RTRS_COLLECT_ALWAYS", collecting_always ? "1" : "0", 1);
  if (strcmp(mode, "host") == 0) {
    GC_INIT();
  } else if (strcmp(mode, "library") != 0) {
    rtrs_own_process();
    owns_process = 1;
  }
  rtrs_engine *e = new_engine();
  if (rtrs_protect(e, chosen->run, NULL)) fail(__FILE__, __LINE__, e->message);
  rtrs_destroy_engine(e);
}

static int passes(const char *mode, const scenario *chosen) {
  int status = 1;
  const pid_t child = fork();
  if (child == 0) {
    run_here(mode, chosen);
    exit(0);
  }
  if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
    fprintf(stderr, "FAILED: %s %s (wait status %d)\n", mode, chosen->name, status);
  return status == 0;
}

int main(int argc, char **argv) {
  const scenario *const groups[] = {heap_scenarios,     term_scenarios,        list_scenarios,
                                    multiset_scenarios, speculation_scenarios, value_scenarios,
                                    system_scenarios};
  int run = 0, passed = 0;
  CHECK(argc >= 2);
  for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
    for (const scenario *each = groups[i]; each->name; each++) {
      if (argc == 2 || strcmp(argv[2], each->name) == 0) {
        run++;
        passed += passes(argv[1], each);
      }
    }
  }
  printf("%d of %d scenarios passed\n", passed, run);
  return run == 0 || passed < run;
}
