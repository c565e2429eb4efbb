/* Boehm GC's headers, as the core needs them. Include it first. */
#ifndef RTRS_BOEHM_H
#define RTRS_BOEHM_H

#include "core/core.h"

#define GC_THREADS 1
#define GC_NO_THREAD_REDIRECTS 1
#include <gc/gc.h>
#include <gc/gc_mark.h>

#if defined(__GNUC__) && !defined(__TINYC__)
#pragma GCC visibility push(hidden)
#endif

/* boehm_setup.c */
int rtrs_node_kind(contents held);
/* Drops the warnings that this thread causes, until it is called with null. */
void rtrs_silence_collector(core *c);
/* These go around each allocation, to tell the runtime's from a host's. */
int rtrs_begin_heap_call(void);
void rtrs_end_heap_call(int is_private);
void rtrs_run_collector(int unmap);
/* The one object that boehm_setup.c keeps in a private heap. */
void rtrs_mark_anchor(void);
/* With the world stopped: ends the private heap if a host has allocated in it. */
int rtrs_hand_over_if_shared(void);

/* boehm_roots.c */
void rtrs_install_root_hook(void);
/* Names the engine that is about to collect, or null after that. With `marks_all`, marking.c
   follows guesses as well, and leaves next to nothing to Boehm GC. */
void rtrs_plan_marking(core *collector, int marks_all);

/* marking.c. A marker starts as zeros. */
typedef struct marker {
  rtrs_word *waiting;
  size_t capacity;
} marker;

void rtrs_mark_terms(marker *k, const rtrs_word *words, size_t word_count);
void rtrs_mark_guesses(marker *k, const rtrs_word *words, size_t word_count);
void rtrs_close_marker(marker *k);

#if defined(__GNUC__) && !defined(__TINYC__)
#pragma GCC visibility pop
#endif

#endif
