/* An engine's tasks, which table.h explains, and the state that they share. */
#ifndef RTRS_TRANSITIONS_TASKS_H
#define RTRS_TRANSITIONS_TASKS_H

#include "transitions/codec.h"
#include "transitions/system.h"

#define RTRS_UNBOUNDED ((size_t)-1)
#define RTRS_NO_RULE ((unsigned)-1)

typedef struct rtrs_task rtrs_task;
typedef struct rtrs_stepping rtrs_stepping;

/* The walk that finds a term's successors; see stepper.h. */
typedef struct rtrs_stepper {
  int stage;
  unsigned *turns; /* by symbol, the transition to try first; null if all steps are wanted */
  int is_shallow;  /* it tries the top alone */
  int wraps;       /* it has come round to the transitions before the turn */
  unsigned first_rule, rule_count; /* those that step_allowed lets by */
  size_t root, next;               /* among the positions; `next` is the one being tried */
  size_t first_found, lifted;      /* among the successors */
  unsigned sides;                  /* how much of a chain has been joined to the one being lifted */
} rtrs_stepper;

typedef struct rtrs_task_kind {
  size_t size;
  /* Gives a job, or 0 when the task has a result or wants its caller. `answer` is the last job's.
   */
  rtrs_word (*advance)(rtrs_stepping *g, rtrs_task *task, rtrs_word answer);
  rtrs_word (*result)(rtrs_stepping *g, rtrs_task *task); /* for task_result, or null */
  void (*close)(rtrs_stepping *g, rtrs_task *task);       /* doesn't raise; may be null */
  int stores_states;
} rtrs_task_kind;

/* Each kind's own structure starts with this. */
struct rtrs_task {
  const rtrs_task_kind *kind;
  size_t index; /* among the open tasks: the number that the rules know it by */
  size_t first_kept;
  rtrs_stepper stepper;
  /* If not null, goal_found collects `wanted` matches here, after passing over `skipped`. */
  rtrs_roots *matches;
  size_t skipped, wanted;
};

typedef struct rtrs_position {
  unsigned parent, index; /* the parent is counted from the walk's root */
  unsigned place;
  unsigned char is_fertile; /* it may have a successor */
  unsigned char has_own_kind;
} rtrs_position;

typedef struct rtrs_found {
  unsigned rule, position; /* that is counted from the walk's root */
} rtrs_found;

/* How far the outermost search or model checking has come. */
typedef struct rtrs_extent {
  const rtrs_task *task; /* null if there is none */
  size_t states, depth;
  double start; /* in seconds */
} rtrs_extent;

/* Walks nest, so they share stacks. */
struct rtrs_stepping {
  rtrs_engine *e;
  int is_open, is_ready;
  rtrs_system system;
  rtrs_task **tasks;
  size_t task_count, task_capacity;

  rtrs_roots subterms; /* for each position */
  rtrs_position *positions;
  size_t position_capacity;
  rtrs_roots successors; /* for each found */
  rtrs_found *found;
  size_t found_capacity;
  rtrs_roots barren; /* a direct-mapped cache of terms that have no successor */
  rtrs_roots kept;   /* terms of the tasks' own */

  rtrs_codec codec;
  rtrs_records store; /* the codec's subterms, unless this engine is helping another */
  rtrs_sharing sharing;
  size_t store_users;
  size_t counter;
  rtrs_extent extent;

  rtrs_engine *const *helpers; /* idle engines of the same program, for other threads */
  unsigned helper_count;
  int are_helpers_taken;
  /* MOVES. Tests the state on top of the argument stack, and pops it; see rtrs_tests. */
  int (*test)(rtrs_engine *e, void *data, unsigned index);
  void *test_data;
};

int rtrs_has_transitions(const rtrs_program *program);
rtrs_stepping *rtrs_stepping_of(rtrs_engine *e);
#define RTRS_STEPPING(m) ((rtrs_stepping *)RTRS_ENGINE(m)->slots[RTRS_SLOT_TRANSITIONS])

/* A zeroed task, on top of the others. */
void *rtrs_open_task(rtrs_stepping *g, const rtrs_task_kind *kind);
/* Closes the tasks from this index on, and doesn't raise. */
void rtrs_close_tasks(rtrs_stepping *g, size_t index);
/* Closes all, also after a fault, and gives back their memory. It doesn't raise. */
void rtrs_end_tasks(rtrs_engine *e);

/* The task that a primitive's argument names. */
rtrs_task *rtrs_task_named(rtrs_machine *m, rtrs_word name);

/* MOVES. Advances the task until it has no more jobs. */
void rtrs_run_task(rtrs_stepping *g, rtrs_task *task);
/* MOVES. Gives the answer to one job. */
rtrs_word rtrs_run_job(rtrs_stepping *g, const rtrs_task *task, rtrs_word job);
#define RTRS_UNARY_JOB(g, symbol, argument) rtrs_build(&(g)->e->machine, symbol, &(argument))

/* Makes the task the one whose extent is reported, unless there is one. */
void rtrs_claim_extent(rtrs_stepping *g, const rtrs_task *task);
/* Null unless a search or model checking is under way, or was when a fault came. */
const rtrs_extent *rtrs_extent_of(const rtrs_engine *e);

#endif
