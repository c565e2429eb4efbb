/* What the runtime asks of the system, and what it takes from it. */
#define _GNU_SOURCE /* NOLINT */
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/core.h"
#include "sample.h"

#if defined(__SANITIZE_ADDRESS__)
#define IS_SANITIZED 1
#elif defined(__has_feature)
#define IS_SANITIZED __has_feature(address_sanitizer)
#else
#define IS_SANITIZED 0
#endif

static void a_cgroups_lowest_limit_counts(rtrs_engine *e, void *unused) {
  static const char *const tree[][2] = {{"proc"},
                                        {"proc/self"},
                                        {"proc/self/cgroup", "0::/a/b\n"},
                                        {"sys"},
                                        {"sys/fs"},
                                        {"sys/fs/cgroup"},
                                        {"sys/fs/cgroup/a"},
                                        {"sys/fs/cgroup/a/b"},
                                        {"sys/fs/cgroup/a/b/memory.high", "max\n"},
                                        {"sys/fs/cgroup/a/b/memory.max", "9000\n"},
                                        {"sys/fs/cgroup/a/memory.high", "7000\n"}};
  size_t count = sizeof tree / sizeof *tree;
  char root[] = "/tmp/runtime_test.XXXXXX";
  double limit = 1e9;
  (void)e, (void)unused;
  CHECK(mkdtemp(root) && chdir(root) == 0);
  for (size_t i = 0; i < count; i++) {
    FILE *file = tree[i][1] ? fopen(tree[i][0], "w") : NULL;
    CHECK(file ? fputs(tree[i][1], file) >= 0 && fclose(file) == 0 : mkdir(tree[i][0], 0700) == 0);
  }
  rtrs_apply_cgroups(&limit, root);
  while (count-- > 0) CHECK(remove(tree[count][0]) == 0);
  CHECK(remove(root) == 0 && limit == 7000);
}

static void processors_follow_the_affinity(rtrs_engine *e, void *unused) {
  cpu_set_t one;
  (void)e, (void)unused;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  CHECK(sched_setaffinity(0, sizeof one, &one) == 0 && rtrs_processor_count() == 1);
}

static void a_limit_on_time_is_not_swallowed(rtrs_engine *e, void *unused) {
  struct sigaction action;
  (void)e, (void)unused;
  if (!rtrs_owns_process() && !rtrs_heap_is_private()) return; /* the host's choice */
  CHECK(sigaction(SIGXCPU, NULL, &action) == 0 && action.sa_handler == SIG_DFL);
}

enum { CAP_MEGABYTES = 60, THREADS = 3 };

static void grow_string(rtrs_engine *e, void *unused) {
  char text[1000] = {0};
  (void)unused;
  memset(text, 'a', sizeof text - 1);
  for (RTRS_PUSH(e, rtrs_string_from_bytes(e, "", 0));; rtrs_make_room(e))
    rtrs_roots_set(e, &e->arguments, 0, append_text(e, TOP(e, 0), text));
}

static void *run_away(void *unused) {
  rtrs_engine *e = new_engine();
  rtrs_set_memory_cap(e, CAP_MEGABYTES * MEGABYTE);
  CHECK(rtrs_protect(e, grow_string, NULL) == RTRS_FAULT_MEMORY);
  rtrs_destroy_engine(e);
  return unused;
}

static long resident_kilobytes(void) {
  struct rusage usage;
  CHECK(getrusage(RUSAGE_SELF, &usage) == 0);
  return usage.ru_maxrss;
}

static void run_away_alone_and_together(rtrs_engine *e, void *unused) {
  pthread_t threads[THREADS];
  const long before = resident_kilobytes();
  (void)e;
  run_away(unused);
  for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, run_away, NULL) == 0);
  for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  CHECK(IS_SANITIZED || resident_kilobytes() - before < CAP_MEGABYTES * 1024 / 10 * 11);
}

static void growing_strings_stay_near_the_cap(rtrs_engine *e, void *unused) {
  if (!collecting_always) rtrs_call_outside(e, run_away_alone_and_together, unused);
}

static void fill_nursery(rtrs_engine *e, void *unused) {
  (void)unused;
  call(e, FILL, 100000);
}

static void nurseries_share_their_part_of_the_cap(rtrs_engine *e, void *unused) {
  enum { COUNT = 6 };
  rtrs_engine *engines[COUNT];
  size_t sum = 0;
  (void)e;
  if (collecting_always) return;
  for (int i = 0; i < COUNT; i++) {
    engines[i] = new_engine();
    rtrs_set_memory_cap(engines[i], 64 * MEGABYTE);
    CHECK(rtrs_protect(engines[i], fill_nursery, unused) == RTRS_FAULT_NONE);
    sum += statistics_of(engines[i]).nursery_bytes;
  }
  CHECK(sum > 2 * MEGABYTE && sum < 6 * MEGABYTE);
  for (int i = 0; i < COUNT; i++) rtrs_destroy_engine(engines[i]);
}

const scenario system_scenarios[] = {
    {"a_cgroups_lowest_limit_counts", a_cgroups_lowest_limit_counts},
    {"processors_follow_the_affinity", processors_follow_the_affinity},
    {"a_limit_on_time_is_not_swallowed", a_limit_on_time_is_not_swallowed},
    {"growing_strings_stay_near_the_cap", growing_strings_stay_near_the_cap},
    {"nurseries_share_their_part_of_the_cap", nurseries_share_their_part_of_the_cap},
    {NULL, NULL}};
