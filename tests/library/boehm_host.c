/* A host that uses Boehm GC itself, with its own threads and root hook. Neither its objects nor the
   engines' terms may be lost, whoever starts a collection. */
#define GC_THREADS
#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "plain.h"

enum { THREADS = 3, LENGTH = 200, ROUNDS = 20 };

typedef struct cell {
  struct cell* next;
  long value;
} cell;

static GC_push_other_roots_proc earlier_hook;
static cell** hidden_root; /* in memory that only the hook shows to the collector */

static void require(int holds, const char* what) {
  if (holds) return;
  fprintf(stderr, "boehm_host: %s\n", what);
  exit(1);
}

static void push_roots(void) {
  GC_push_all_eager(hidden_root, hidden_root + 1);
  if (earlier_hook) earlier_hook();
}

static cell* make_cells(void) {
  cell* list = NULL;
  for (long value = LENGTH; value > 0; --value) {
    cell* head = GC_MALLOC(sizeof *head);
    require(head != NULL, "out of memory");
    head->next = list;
    head->value = value;
    list = head;
  }
  return list;
}

static int cells_are_whole(const cell* list) {
  long value = 0;
  for (; list && list->value == value + 1; list = list->next) ++value;
  return !list && value == LENGTH;
}

static rtrs_term make_list(rtrs_engine* engine) {
  rtrs_term parts[2];
  require(rtrs_term_make(engine, plain_sym_nil, 0, NULL, &parts[1]) == RTRS_OK, "nil");
  for (int i = 0; i < LENGTH; ++i) {
    char name[16];
    snprintf(name, sizeof name, "f(e%d)", i);
    require(rtrs_term_parse(engine, name, strlen(name), &parts[0]) == RTRS_OK, "parse");
    require(rtrs_term_call(engine, plain_sym_cons, 2, parts, &parts[1]) == RTRS_OK, "cons");
  }
  return parts[1];
}

static void* work(void* unused) {
  const cell* cells = make_cells();
  rtrs_engine* engine;
  int equal = 0;
  require(rtrs_engine_new(plain_program(), &engine) == RTRS_OK, "new engine");
  rtrs_term list = make_list(engine);
  for (int round = 0; round < ROUNDS; ++round) {
    require(rtrs_term_call(engine, plain_sym_reverse, 1, &list, &list) == RTRS_OK, "reverse");
    GC_gcollect();
    require(cells_are_whole(make_cells()) && cells_are_whole(cells), "the host lost objects");
  }
  require(rtrs_term_equal(engine, list, make_list(engine), &equal) == RTRS_OK && equal,
          "an engine lost terms");
  rtrs_engine_free(engine);
  require(GC_thread_is_registered(), "the host's thread is no longer registered");
  return unused;
}

int main(void) {
  pthread_t threads[THREADS];
  GC_INIT();
  hidden_root = calloc(1, sizeof(cell*));
  earlier_hook = GC_get_push_other_roots();
  GC_set_push_other_roots(push_roots);
  *hidden_root = make_cells();
  const GC_word divisor = GC_get_free_space_divisor();

  for (int i = 0; i < THREADS; ++i) {
    require(pthread_create(&threads[i], NULL, work, NULL) == 0, "new thread");
  }
  work(NULL);
  for (int i = 0; i < THREADS; ++i) pthread_join(threads[i], NULL);

  require(cells_are_whole(*hidden_root), "the host's hook was dropped");
  require(GC_get_free_space_divisor() == divisor, "the host's settings were changed");
  return 0;
}
