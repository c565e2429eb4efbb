/* What the scenarios of guest_host share. */
#ifndef RTRS_TESTS_GUEST_H
#define RTRS_TESTS_GUEST_H

#include "rules.h"

#define MEGABYTE ((size_t)1 << 20)

_Noreturn void fail(const char* file, int line, const char* what);
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define OK(call) CHECK((call) == RTRS_OK)

rtrs_engine* new_engine(void);
rtrs_term parse(rtrs_engine* engine, const char* text);
/* For a term whose normal form is an integer. */
rtrs_status evaluate(rtrs_engine* engine, const char* text, long* value);
long value_of(rtrs_engine* engine, const char* text);
/* Works in a new engine until there have been this many more major collections. */
void churn(unsigned collections);

/* What the extern function visit_host does before it gives 0. */
extern void (*on_visit)(rtrs_engine* engine);

typedef struct scenario {
  const char* name;
  void (*run)(void);
} scenario;

/* Each ends with a null name. */
extern const scenario thread_scenarios[], memory_scenarios[];

#endif
