/* Threads, signals, coroutines, fork and loaded libraries. */
#define _GNU_SOURCE /* NOLINT */
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

#include "guest.h"

#define AROUND_HOST "around_host(doubled(19, \"a\"))"
enum { AROUND_HOST_VALUE = 1 << 20, COROUTINE_STACK = 1 << 18 };

static atomic_int is_ready, is_done;

static pthread_t start(void* (*body)(void*), void* data) {
  pthread_t thread;
  CHECK(pthread_create(&thread, NULL, body, data) == 0);
  while (!is_ready) CHECK(usleep(1000) == 0);
  return thread;
}

static void finish(pthread_t thread) {
  is_done = 1;
  CHECK(pthread_join(thread, NULL) == 0);
}

static void churn_beside(void* (*body)(void*), unsigned collections) {
  const pthread_t thread = start(body, NULL);
  churn(collections);
  finish(thread);
}

static void* rewrite(void* unused) {
  for (is_ready = 1; !is_done;) churn(1);
  return unused;
}

static void* load_and_unload(void* unused) {
  for (is_ready = 1; !is_done;) {
    void* library = dlopen("libresolv.so.2", RTLD_NOW);
    CHECK(library && dlclose(library) == 0);
  }
  return unused;
}

static void libraries_are_unloaded(void) { churn_beside(load_and_unload, 10); }

static void* sleep_after_work(void* unused) {
  churn(1);
  for (is_ready = 1; !is_done;) CHECK(usleep(20000) == 0);
  return unused;
}

static void sleep_is_not_broken_off(void) { churn_beside(sleep_after_work, 3); }

static void signals_are_blocked(void) {
  sigset_t all, now;
  sigfillset(&all);
  sigdelset(&all, SIGALRM);
  CHECK(pthread_sigmask(SIG_BLOCK, &all, NULL) == 0);
  churn_beside(rewrite, 4);
  CHECK(pthread_sigmask(SIG_BLOCK, NULL, &now) == 0);
  CHECK(sigismember(&now, SIGPWR) && sigismember(&now, SIGXCPU));
}

static void no_signal_is_handled(void) {
  struct sigaction before[NSIG] = {0}, after;
  for (int number = 1; number < NSIG; ++number) sigaction(number, NULL, &before[number]);
  churn(1);
  for (int number = 1; number < NSIG; ++number)
    CHECK(sigaction(number, NULL, &after) != 0 || after.sa_handler == before[number].sa_handler);
}

static void* spin(void* engine) {
  long value;
  const rtrs_term term = parse(engine, "spin(0)");
  rtrs_term answer;
  is_ready = 1;
  CHECK(rtrs_term_normalize(engine, term, &answer) == RTRS_CANCELLED);
  OK(evaluate(engine, "deep(3)", &value));
  return NULL;
}

static void a_loop_that_takes_no_memory_stops_too(void) {
  rtrs_engine* engine = new_engine();
  const pthread_t thread = start(spin, engine);
  churn(2);
  rtrs_engine_cancel(engine);
  finish(thread);
  rtrs_engine_free(engine);
}

static void* make_short_calls(void* unused) {
  rtrs_engine* engine = new_engine();
  rtrs_term kept;
  OK(rtrs_term_normalize(engine, parse(engine, "chain(20000, nil)"), &kept));
  for (is_ready = 1; !is_done;) CHECK(value_of(engine, "work(10)") == 55);
  rtrs_term arguments[] = {kept, parse(engine, "0")}, sum;
  long value;
  OK(rtrs_term_call(engine, rules_sym_length, 2, arguments, &sum));
  OK(rtrs_term_long(engine, sum, &value));
  CHECK(value == 200010000);
  rtrs_engine_free(engine);
  return unused;
}

static void short_calls_meet_collections(void) { churn_beside(make_short_calls, 5); }

/* Fills any memory of that string's size that was freed by mistake. */
static void collect_and_overwrite(rtrs_engine* unused) {
  rtrs_engine* engine = new_engine();
  (void)unused;
  churn(2);
  for (int i = 0; i < 8; ++i) CHECK(value_of(engine, "str_length(doubled(20, \"!\"))") > 0);
  rtrs_engine_free(engine);
}

static void* call_around_host(void* unused) {
  rtrs_engine* engine = new_engine();
  CHECK(value_of(engine, AROUND_HOST) == AROUND_HOST_VALUE);
  rtrs_engine_free(engine);
  return unused;
}

static void block_until_done(rtrs_engine* engine) {
  for (is_ready = 1; !is_done; usleep(1000)) OK(rtrs_term_release(engine, parse(engine, "nil")));
}

static void an_extern_blocks(void) {
  on_visit = block_until_done;
  const pthread_t thread = start(call_around_host, NULL);
  collect_and_overwrite(NULL);
  finish(thread);
}

static void an_extern_uses_another_engine(void) {
  on_visit = collect_and_overwrite;
  call_around_host(NULL);
}

static ucontext_t caller, coroutine;

static void yield(rtrs_engine* unused) {
  (void)unused;
  CHECK(swapcontext(&coroutine, &caller) == 0);
}

static void on_coroutine(void) {
  churn(2);
  call_around_host(NULL);
  is_done = 1;
}

/* The process's first engine is made there, and an extern function yields. */
static void calls_come_from_a_coroutine(void) {
  CHECK(getcontext(&coroutine) == 0);
  coroutine.uc_stack = (stack_t){.ss_sp = malloc(COROUTINE_STACK), .ss_size = COROUTINE_STACK};
  coroutine.uc_link = &caller;
  makecontext(&coroutine, on_coroutine, 0);
  on_visit = yield;
  CHECK(swapcontext(&caller, &coroutine) == 0 && !is_done);
  collect_and_overwrite(NULL);
  CHECK(swapcontext(&caller, &coroutine) == 0 && is_done);
  free(coroutine.uc_stack.ss_sp);
}

#ifdef MALLOC_IS_SANITIZED
static const int malloc_is_sanitized = 1;
#else
static const int malloc_is_sanitized = 0;
#endif

static void* stay_idle(void* unused) {
  for (is_ready = 1; !is_done;) CHECK(usleep(1000) == 0);
  return unused;
}

static void children_are_forked(void) {
  rtrs_engine* inherited = new_engine();
  /* A child would wait for ever on a lock that a busy thread held in AddressSanitizer's malloc. */
  const pthread_t thread = start(malloc_is_sanitized ? stay_idle : rewrite, NULL);
  for (int round = 0; round < 12; ++round) {
    int status = 1;
    CHECK(value_of(inherited, "work(30000)") == 450015000);
    if (fork() == 0) {
      alarm(100);
      churn(1);
      _exit(value_of(inherited, "work(10)") != 55);
    }
    CHECK(wait(&status) > 0 && status == 0);
  }
  finish(thread);
  rtrs_engine_free(inherited);
}

const scenario thread_scenarios[] = {
    {"libraries_are_unloaded", libraries_are_unloaded},
    {"sleep_is_not_broken_off", sleep_is_not_broken_off},
    {"signals_are_blocked", signals_are_blocked},
    {"no_signal_is_handled", no_signal_is_handled},
    {"a_loop_that_takes_no_memory_stops_too", a_loop_that_takes_no_memory_stops_too},
    {"short_calls_meet_collections", short_calls_meet_collections},
    {"an_extern_blocks", an_extern_blocks},
    {"an_extern_uses_another_engine", an_extern_uses_another_engine},
    {"calls_come_from_a_coroutine", calls_come_from_a_coroutine},
    {"children_are_forked", children_are_forked},
    {NULL, NULL}};
