/* Collections, stacks, faults, interrupts and threads. */
#include "sample.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <pthread.h>
#include <string.h>

static void deep_recursion(rtrs_engine *e, void *unused) {
  const size_t length = SIZED(3000000, 20000);
  (void)unused;
  check_countdown(call(e, DOWN, length), length);
  CHECK(statistics_of(e).peak_stack_bytes > length * sizeof(rtrs_word));
}

static void long_lived_data(rtrs_engine *e, void *unused) {
  const size_t length = SIZED(3000000, 20000);
  (void)unused;
  RTRS_PUSH(e, call(e, FILL, length));
  for (int round = 0; round < 20; round++) check_countdown(call(e, FILL, length / 10), length / 10);
  rtrs_collect(e, 1);
  check_countdown(TOP(e, 0), length);
  CHECK(collecting_always || statistics_of(e).major_collections < 40);
  CHECK(collecting_always || statistics_of(e).heap_bytes < 2.3 * length * 6 * sizeof(rtrs_word));
}

static void garbage_takes_no_room(rtrs_engine *e, void *unused) {
  (void)unused;
  call(e, SPIN, SIZED(10000000, 10000));
  CHECK(statistics_of(e).peak_bytes < 4 * MEGABYTE);
}

static void run_function(rtrs_engine *e, void *function) {
  call(e, *(unsigned *)function, (size_t)1 << 28);
}

/* What Boehm GC holds beside its heap: block headers, and the mark stack. */
static size_t table_bytes(void) {
  struct GC_prof_stats_s stats;
  GC_get_prof_stats(&stats, sizeof stats);
  return stats.obtained_from_os_bytes - stats.heapsize_full;
}

static void runaways_meet_the_cap(rtrs_engine *e, void *unused) {
  unsigned functions[] = {HOARD, DIVE, DOWN, FILL, HOARD};
  (void)unused;
  rtrs_set_memory_cap(e, SIZED(40, 3) * MEGABYTE);
  RTRS_PUSH(e, call(e, DOWN, 100));
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    CHECK(rtrs_protect(e, run_function, &functions[i]) == RTRS_FAULT_MEMORY);
    CHECK(strstr(e->message, rtrs_symbol_info_of(e, functions[i])->name));
    CHECK(e->arguments.count == 1);
    check_countdown(call(e, DOWN, SIZED(200000, 2000)), SIZED(200000, 2000));
    check_countdown(TOP(e, 0), 100);
  }
  /* One nursery's survivors, and one doubling of the mark stack, may go over. */
  CHECK(statistics_of(e).peak_bytes < rtrs_memory_cap(e) / 8 * 9 + table_bytes() / 2);
}

static void take_block(rtrs_engine *e, void *size) {
  rtrs_free(e, rtrs_malloc(e, *(size_t *)size));
}

/* Marking this list piles its elements up on the mark stack, since each might hold an address. */
static void *list_of_scanned_elements(size_t length) {
  void *list = NULL;
  while (length-- > 0) {
    void **cell = GC_malloc(3 * sizeof *cell);
    cell[1] = GC_malloc(sizeof *cell);
    cell[2] = list;
    list = cell;
  }
  return list;
}

/* The block fits only until the collections that make way for it enlarge the mark stack. */
static void the_cap_sees_the_mark_stack_grow(rtrs_engine *e, void *unused) {
  size_t size = 8 * MEGABYTE;
  (void)unused;
  if (collecting_always) return; /* too slow for a list this long */
  GC_disable();
  RTRS_PUSH(e, call(e, FILL, 5000));
  void *volatile list = list_of_scanned_elements(500000);
  void *garbage = GC_malloc_atomic(32 * MEGABYTE);
  GC_enable();
  for (int doubling = 0; doubling < 4; doubling++) rtrs_collect(e, 1);
  GC_free(garbage);
  const size_t tables = table_bytes(), heap = GC_get_heap_size() - GC_get_free_bytes();
  rtrs_set_memory_cap(e, heap + tables + statistics_of(e).nursery_bytes + size + MEGABYTE / 2);
  CHECK(rtrs_protect(e, take_block, &size) == RTRS_FAULT_MEMORY);
  CHECK(table_bytes() > tables + MEGABYTE / 2);
  GC_reachable_here(list);
  check_countdown(TOP(e, 0), 5000);
}

/* Here the heap fails in the middle of a collection, and stays full until the garbage is found. */
static void runaways_meet_the_heap_limit(rtrs_engine *e, void *unused) {
  unsigned functions[] = {HOARD, FILL, HOARD};
  (void)unused;
  GC_set_max_heap_size(SIZED(24, 1) * MEGABYTE);
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    RTRS_PUSH(e, call(e, DOWN, 100));
    CHECK(rtrs_protect(e, run_function, &functions[i]) == RTRS_FAULT_MEMORY);
    CHECK(strstr(e->message, "the system gives no more"));
    check_countdown(call(e, FILL, SIZED(200000, 2000)), SIZED(200000, 2000));
    check_countdown(RTRS_POP(e), 100);
  }
}

/* Leaves terms of every kind on the argument stack, and a list that shares a buffer. */
static void make_held_terms(rtrs_engine *e) {
  rtrs_word words[WIDE_ARITY];
  RTRS_PUSH(e, call(e, DOWN, 300));
  for (size_t i = 0; i < WIDE_ARITY; i++) words[i] = box(e, RTRS_SMALL(i));
  RTRS_PUSH(e, rtrs_list_slice(&e->machine, rtrs_list_from_words(e, WIDE_ARITY, words),
                               RTRS_SMALL(50), RTRS_SMALL(150)));
  RTRS_PUSH(e, rtrs_list_slice(&e->machine, TOP(e, 0), RTRS_SMALL(10), RTRS_SMALL(20)));
  RTRS_PUSH(e, binary(e, CONS, TOP(e, 0), binary(e, CONS, TOP(e, 1), TOP(e, 2))));
  RTRS_PUSH(e, rtrs_build(&e->machine, WIDE, words));
  RTRS_PUSH(e, box(e, rtrs_string_from_bytes(e, "text", 4)));
  /* The short slice is met first, so the buffer is copied in two steps. */
  TOP(e, 4) = TOP(e, 5) = RTRS_SMALL(0);
}

static size_t hash_held_terms(rtrs_engine *e) {
  size_t hash = 0;
  for (size_t i = 0; i < e->arguments.count; i++)
    hash = hash * 31 + rtrs_hash_term(e, e->arguments.words[i]);
  return hash;
}

static void collect_and_work(rtrs_engine *e, void *unused) {
  (void)unused;
  rtrs_collect(e, 0);
  check_countdown(call(e, FILL, 2000), 2000);
  CHECK(call(e, FIB, 30) == RTRS_SMALL(832040));
  check_countdown(call(e, DOWN, 2000), 2000);
}

/* Gives whether the n-th allocation was reached. */
static int fail_twice(unsigned long n) {
  rtrs_engine *e = new_engine();
  CHECK(rtrs_enter(e));
  make_held_terms(e);
  const size_t hash = hash_held_terms(e);
  int reached = 0;
  for (unsigned long which = n; which > 0; which = which > 3 ? 1 + n % 3 : 0) {
    rtrs_fail_allocation(e, which);
    const rtrs_fault fault = rtrs_protect(e, collect_and_work, NULL);
    CHECK(fault == RTRS_FAULT_NONE || fault == RTRS_FAULT_MEMORY);
    reached |= rtrs_fail_allocation(e, 0) == 0 && which == n;
    CHECK(hash_held_terms(e) == hash);
  }
  CHECK(rtrs_protect(e, collect_and_work, NULL) == RTRS_FAULT_NONE);
  rtrs_collect(e, 1);
  CHECK(hash_held_terms(e) == hash);
  rtrs_leave(e);
  rtrs_destroy_engine(e);
  return reached;
}

static void each_allocation_fails(rtrs_engine *e, void *unused) {
  unsigned long n = 1;
  (void)e, (void)unused;
  while (fail_twice(n)) n++;
  CHECK(n > 10);
}

static void old_roots_stay_exact(rtrs_engine *e, void *unused) {
  enum { COUNT = 5000 };
  static rtrs_roots roots;
  static size_t expected[COUNT];
  (void)unused;
  rtrs_roots_open(e, &roots);
  for (size_t step = 1; step < SIZED(300000, 20000); step++) {
    const size_t index = random_below(COUNT);
    if (index >= roots.count || step % 5000 == 0) rtrs_roots_resize(e, &roots, index + 1);
    rtrs_roots_set(e, &roots, index, box(e, RTRS_SMALL(step)));
    expected[index] = step;
    rtrs_make_room(e);
    const size_t other = random_below(roots.count);
    CHECK(!roots.words[other] || RTRS_NODE(roots.words[other])[1] == RTRS_SMALL(expected[other]));
  }
  rtrs_roots_close(e, &roots);
}

static void memoisation_pays_or_retires(rtrs_engine *e, void *unused) {
  (void)unused;
  CHECK(call(e, FIB, 90) == RTRS_SMALL(816120));
  CHECK(statistics_of(e).auto_memo_misses < 400);
  /* Cheap calls earn nothing, so the site is soon asked only now and then. */
  const unsigned code[] = {RTRS_OP(RTRS_OP_BUILD, NIL), RTRS_OP(RTRS_OP_END, 0)};
  rtrs_engine *other = new_engine();
  CHECK(rtrs_enter(other));
  for (int input = 0; input < 100000; input++) {
    rtrs_run_code(other, code, NULL, RTRS_CODE_INPUT);
    other->arguments.count = 0;
    CHECK(call(other, FIB, 2) == RTRS_SMALL(1));
  }
  const rtrs_statistics used = statistics_of(other);
  CHECK(used.auto_memo_hits + used.auto_memo_misses > 500 &&
        used.auto_memo_hits + used.auto_memo_misses < 2000);
  rtrs_destroy_engine(other);
}

static void *cancel(void *engine) {
  rtrs_interrupt_to_cancel(engine);
  return NULL;
}

static void cancel_from_a_thread(rtrs_engine *e, void *calls) {
  pthread_t thread;
  ++*(int *)calls;
  CHECK(pthread_create(&thread, NULL, cancel, e) == 0 && pthread_detach(thread) == 0);
}

static void interrupts(rtrs_engine *e, void *unused) {
  unsigned function = SPIN;
  int calls = 0;
  (void)unused;
  e->hook = cancel_from_a_thread;
  e->hook_data = &calls;
  for (int round = 1; round <= 50; round++) {
    rtrs_interrupt_for_hook(e);
    CHECK(rtrs_protect(e, run_function, &function) == RTRS_FAULT_CANCEL && calls == round);
  }
  rtrs_interrupt_to_cancel(e);
  rtrs_withdraw_cancel(e);
  check_countdown(call(e, DOWN, 1000), 1000);
}

static void work_and_hold(rtrs_engine *e, void *unused) {
  const size_t length = SIZED(40000, 1000);
  (void)unused;
  for (int round = 0; round < 6; round++) {
    RTRS_PUSH(e, call(e, round % 2 ? DOWN : FILL, length));
    rtrs_collect(e, 1);
    check_countdown(call(e, DOWN, length), length);
  }
  for (size_t i = 0; i < e->arguments.count; i++) check_countdown(TOP(e, i), length);
  e->arguments.count = 2;
}

static void *work_on_thread(void *engine) {
  CHECK(rtrs_protect(engine, work_and_hold, NULL) == RTRS_FAULT_NONE);
  return NULL;
}

static void move_engines(rtrs_engine *e, void *unused) {
  enum { COUNT = 4 };
  rtrs_engine *engines[COUNT];
  pthread_t threads[COUNT];
  (void)e, (void)unused;
  for (int i = 0; i < COUNT; i++) engines[i] = new_engine();
  for (int round = 0; round < 2; round++) {
    for (int i = 0; i < COUNT; i++)
      CHECK(pthread_create(&threads[i], NULL, work_on_thread, engines[i]) == 0);
    for (int i = 0; i < COUNT; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  }
  for (int i = 0; i < COUNT; i++) rtrs_destroy_engine(engines[i]);
}

static void engines_move_between_threads(rtrs_engine *e, void *unused) {
  rtrs_call_outside(e, move_engines, unused);
}

static void collect_heap(rtrs_engine *e, void *unused) {
  (void)unused;
  rtrs_collect(e, 1);
}

static void collect_elsewhere(rtrs_engine *e, void *unused) {
  rtrs_engine *other = new_engine();
  (void)e;
  CHECK(rtrs_protect(other, collect_heap, unused) == RTRS_FAULT_NONE);
  rtrs_destroy_engine(other);
}

/* The node is old from the start, and no root leads to it. */
static void variables_keep_old_nodes(rtrs_engine *e, void *unused) {
  void *volatile node =
      RTRS_NODE(rtrs_allocate_raw(e, RTRS_SYMBOL_STRING, 2 * RTRS_LARGEST_YOUNG_RAW));
  collect_heap(e, unused);
  CHECK(GC_base(node) && GC_is_marked(node));
  rtrs_call_outside(e, collect_elsewhere, unused);
  CHECK(GC_base(node) && GC_is_marked(node));
}

static __attribute__((noinline)) void leave_old_node(rtrs_engine *e, void *volatile *slot) {
  *slot = RTRS_NODE(rtrs_allocate_raw(e, RTRS_SYMBOL_STRING, 2 * RTRS_LARGEST_YOUNG_RAW));
}

static void collect_outermost(void *engine) { rtrs_collect(engine, 1); }

static void outer_frames_keep_nothing(rtrs_engine *e, void *unused) {
  void *volatile node;
  (void)unused;
  leave_old_node(e, &node);
  rtrs_call_outermost(collect_outermost, e);
  CHECK((GC_base(node) && GC_is_marked(node)) == !owns_process);
}

static void other_versions_are_refused(rtrs_engine *e, void *unused) {
  static const rtrs_program program = {.version = RTRS_PROGRAM_VERSION + 1};
  char message[RTRS_MESSAGE_SIZE];
  (void)unused;
  CHECK(rtrs_create_engine(&program, &e, message) == RTRS_FAULT_VERSION && !e);
  CHECK(strstr(message, "generate its C file again"));
}

const scenario heap_scenarios[] = {
    {"deep_recursion", deep_recursion},
    {"long_lived_data", long_lived_data},
    {"garbage_takes_no_room", garbage_takes_no_room},
    {"runaways_meet_the_cap", runaways_meet_the_cap},
    {"the_cap_sees_the_mark_stack_grow", the_cap_sees_the_mark_stack_grow},
    {"runaways_meet_the_heap_limit", runaways_meet_the_heap_limit},
    {"each_allocation_fails", each_allocation_fails},
    {"old_roots_stay_exact", old_roots_stay_exact},
    {"memoisation_pays_or_retires", memoisation_pays_or_retires},
    {"interrupts", interrupts},
    {"engines_move_between_threads", engines_move_between_threads},
    {"variables_keep_old_nodes", variables_keep_old_nodes},
    {"outer_frames_keep_nothing", outer_frames_keep_nothing},
    {"other_versions_are_refused", other_versions_are_refused},
    {NULL, NULL}};
