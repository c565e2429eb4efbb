/* A program in the shape of generated code, and what the scenarios share. */
#ifndef RTRS_TESTS_SAMPLE_H
#define RTRS_TESTS_SAMPLE_H

#include "engine.h"

enum {
  NIL = RTRS_FIRST_SYMBOL,
  CONS,
  BOX,
  WIDE,
  ZERO,
  NEXT, /* a count on ZERO */
  OFF,
  ON,   /* an enumeration with OFF */
  BOTH, /* a tuple of two of those */
  END,
  DIGIT, /* digits on END */
  DOWN,  /* down(N) = cons(box(N), down(N - 1)), by recursion */
  FILL,  /* the same, by a tail call under the constructor */
  SPIN,  /* makes N nodes of garbage */
  FIB,   /* memoised */
  HOARD, /* fills the heap */
  DIVE,  /* fills the stack */
  SYMBOL_END
};

enum { WIDE_ARITY = 200 };

extern const rtrs_program sample_program;

/* Sizes shrink when every safe point collects. */
extern int collecting_always;
extern int owns_process;
#define SIZED(usual, small) ((size_t)(collecting_always ? (small) : (usual)))
#define MEGABYTE ((size_t)1 << 20)

RTRS_NORETURN void fail(const char *file, int line, const char *what);
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))

rtrs_engine *new_engine(void);
size_t random_below(size_t bound);
rtrs_statistics statistics_of(rtrs_engine *e);
rtrs_word constant(rtrs_engine *e, unsigned symbol);
rtrs_word box(rtrs_engine *e, rtrs_word content);
rtrs_word binary(rtrs_engine *e, unsigned symbol, rtrs_word left, rtrs_word right);
rtrs_word call(rtrs_engine *e, unsigned function, size_t number);
rtrs_word append_text(rtrs_engine *e, rtrs_word string, const char *text);
void check_countdown(rtrs_word list, size_t length);
#define TOP(e, depth) ((e)->arguments.words[(e)->arguments.count - 1 - (depth)])

typedef struct scenario {
  const char *name;
  rtrs_action *run;
} scenario;

/* Each ends with a null name. */
extern const scenario heap_scenarios[], term_scenarios[], list_scenarios[], speculation_scenarios[],
    value_scenarios[], system_scenarios[], multiset_scenarios[];

#endif
