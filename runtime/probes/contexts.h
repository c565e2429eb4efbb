/* What each function costs, and for whom. A *context* is a chain of calls from an input term, tail
   calls included. A call of a function that is on the chain already goes back to that place, so
   the contexts form a tree that no recursion makes deeper. */
#ifndef RTRS_PROBES_CONTEXTS_H
#define RTRS_PROBES_CONTEXTS_H

#include "probes/probes.h"

/* The root is no function's. Chains that are too long or too many go on from ELIDED_CONTEXT. */
enum { ROOT_CONTEXT, ELIDED_CONTEXT, FIRST_CONTEXT };
#define DEEPEST_CONTEXT 256

typedef struct context {
  unsigned parent, depth;              /* a parent comes before its children */
  unsigned function;                   /* the number of its first rule */
  double costs[RTRS_PROFILE_MEASURES]; /* without those of its children */
} context;

typedef struct contexts {
  context *all; /* null unless a profile is wanted */
  size_t count, capacity;
  unsigned current;
  struct context_call *calls; /* a hash table: where a function's call leads from a context */
  size_t call_count;
  unsigned *elided; /* by function: its child of ELIDED_CONTEXT, or 0 */
  unsigned long run, clock_readings;
  double seconds, bytes; /* the readings up to which costs have been charged */
} contexts;

void rtrs_open_contexts(rtrs_engine *e, contexts *c, size_t function_count);
/* Charges the current context, and goes to the root. */
void rtrs_leave_contexts(rtrs_engine *e, contexts *c);
/* Counts a step. What was allocated since probe_charge is the probe's own, and is left out. */
void rtrs_charge_step(rtrs_engine *e, contexts *c);

#endif
