/* What an engine gives back: memo tables, names, and the collector's stack. */
#include <gc/gc.h>
#include <stdio.h>
#include <string.h>

#include "guest.h"

static rtrs_engine* capped_engine(size_t megabytes) {
  rtrs_engine* engine = new_engine();
  rtrs_engine_set_max_memory(engine, megabytes * MEGABYTE);
  return engine;
}

static void a_memo_runaway_leaves_nothing(void) {
  rtrs_engine* engine = capped_engine(20);
  long value;
  CHECK(evaluate(engine, "remember(0, -1)", &value) == RTRS_OUT_OF_MEMORY);
  CHECK(value_of(engine, "work(150000)") == 11250075000);
  CHECK(value_of(engine, "seen(-1)") == 1);
  rtrs_engine_free(engine);
}

static void a_memo_table_gives_way_to_itself(void) {
  rtrs_engine* engine = capped_engine(12);
  for (long from = 0; from < 600000; from += 20000) {
    char text[64];
    snprintf(text, sizeof text, "remember(%ld, %ld)", from, from + 20000);
    CHECK(value_of(engine, text) == from + 20000);
  }
  rtrs_engine_free(engine);
}

static void an_idle_engines_table_gives_way(void) {
  rtrs_engine *idle = new_engine(), *engine = capped_engine(20);
  CHECK(value_of(idle, "kept_ticket(0)") == 1 && value_of(idle, "remember(0, 400000)") == 400000);
  CHECK(value_of(engine, "work(150000)") == 11250075000);
  CHECK(value_of(idle, "kept_ticket(0)") == 2);
  rtrs_engine_free(idle);
  rtrs_engine_free(engine);
}

static void a_host_clears_the_table(void) {
  rtrs_engine* engine = new_engine();
  rtrs_engine_clear_memo(engine);
  CHECK(value_of(engine, "kept_ticket(0)") == 1 && value_of(engine, "kept_ticket(0)") == 1);
  rtrs_engine_clear_memo(engine);
  CHECK(value_of(engine, "kept_ticket(0)") == 2 && value_of(engine, "kept_ticket(0)") == 2);
  rtrs_engine_free(engine);
}

static void check_prints(rtrs_engine* engine, rtrs_term term, const char* expected) {
  const char* text;
  OK(rtrs_term_print(engine, term, &text));
  if (strcmp(text, expected) != 0) fail(__FILE__, __LINE__, text);
}

static size_t hash_of(rtrs_engine* engine, const char* text) {
  const rtrs_term term = parse(engine, text);
  size_t hash;
  OK(rtrs_term_hash(engine, term, &hash));
  OK(rtrs_term_release(engine, term));
  return hash;
}

static void unused_names_are_freed(void) {
  rtrs_engine* engine = capped_engine(4);
  const size_t hash = hash_of(engine, "leaf(Gone)");
  const rtrs_term kept = parse(engine, "node(leaf(Kept), Also)"), open = parse(engine, "leaf(X)");
  rtrs_term variable = parse(engine, "X"), free_value = RTRS_NULL, term;
  rtrs_query query;
  OK(rtrs_query_new(engine, open, 1, &variable, &query));
  OK(rtrs_term_release(engine, open));
  OK(rtrs_term_release(engine, variable));
  for (int i = 0; i < 60000; ++i) {
    char text[32];
    snprintf(text, sizeof text, "V%d", i);
    OK(rtrs_term_make_variable(engine, text, &variable));
    check_prints(engine, variable, text);
    OK(rtrs_term_release(engine, variable));
    snprintf(text, sizeof text, "node(W%d, ", i);
    CHECK(rtrs_term_parse(engine, text, strlen(text), &term) == RTRS_BAD_TERM);
  }
  int equal = 0;
  check_prints(engine, kept, "node(leaf(Kept),Also)");
  OK(rtrs_term_equal(engine, kept, parse(engine, "node(leaf(Kept), Also)"), &equal));
  CHECK(equal && hash_of(engine, "leaf(Gone)") == hash);
  OK(rtrs_query_run(engine, query, 1, &free_value, &term));
  check_prints(engine, term, "leaf(X)");
  rtrs_engine_free(engine);
}

static void marking_leaves_no_stack(void) {
  rtrs_engine* engine = new_engine();
  struct GC_prof_stats_s stats;
  rtrs_term kept;
  OK(rtrs_term_normalize(engine, parse(engine, "chain(300000, nil)"), &kept));
  churn(8);
  GC_get_prof_stats(&stats, sizeof stats);
  /* Block headers take about a tenth. */
  CHECK(stats.obtained_from_os_bytes - stats.heapsize_full < stats.heapsize_full / 9);
  rtrs_engine_free(engine);
}

static void brief_engines_leave_no_garbage(void) {
  static char text[20000];
  for (int i = 0; i < 3000; ++i) {
    rtrs_engine* engine = new_engine();
    rtrs_term term;
    OK(rtrs_term_make_string(engine, text, sizeof text, &term));
    rtrs_engine_free(engine);
  }
  CHECK(GC_get_heap_size() < 24 * MEGABYTE);
}

static long* volatile in_static_data;

static long* new_number(long value) {
  long* number = GC_MALLOC(4 * sizeof *number);
  number[1] = value;
  return number;
}

static void a_host_starts_boehm_gc_late(void) {
  rtrs_engine* engine = new_engine();
  churn(1);
  GC_INIT();
  long* volatile on_stack = new_number(1);
  in_static_data = new_number(2);
  GC_gcollect();
  churn(3);
  const GC_word collections = GC_get_gc_no();
  for (int i = 0; i < 1000000; ++i) new_number(0);
  CHECK(GC_get_gc_no() > collections && on_stack[1] == 1 && in_static_data[1] == 2);
  CHECK(value_of(engine, "work(10)") == 55);
  rtrs_engine_free(engine);
}

const scenario memory_scenarios[] = {
    {"a_memo_runaway_leaves_nothing", a_memo_runaway_leaves_nothing},
    {"a_memo_table_gives_way_to_itself", a_memo_table_gives_way_to_itself},
    {"an_idle_engines_table_gives_way", an_idle_engines_table_gives_way},
    {"a_host_clears_the_table", a_host_clears_the_table},
    {"unused_names_are_freed", unused_names_are_freed},
    {"marking_leaves_no_stack", marking_leaves_no_stack},
    {"brief_engines_leave_no_garbage", brief_engines_leave_no_garbage},
    {"a_host_starts_boehm_gc_late", a_host_starts_boehm_gc_late},
    {NULL, NULL}};
