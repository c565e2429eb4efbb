/* A condition `T => P`: the states that T leads to, breadth first and each once. A state's
   successors are found only when all states before them have been turned down. */
#include "transitions/stepper.h"

typedef struct reach {
  rtrs_task task; /* it keeps T */
  unsigned place;
  rtrs_records states; /* empty until T has been turned down */
  unsigned given, expanded;
  int is_walking;
} reach;

static rtrs_word state_at(rtrs_stepping *g, const reach *r, unsigned number) {
  if (number == 0) return g->kept.words[r->task.first_kept];
  return rtrs_decode(g->e, &g->codec, rtrs_record(&r->states, number));
}

static void take_successors(rtrs_stepping *g, reach *r) {
  const size_t first = r->task.stepper.first_found;
  size_t i;
  if (r->states.count == 0 && g->successors.count > first) {
    (void)rtrs_intern_term(g->e, &g->codec, &r->states, state_at(g, r, 0));
  }
  for (i = first; i < g->successors.count; ++i) {
    (void)rtrs_intern_term(g->e, &g->codec, &r->states, g->successors.words[i]);
  }
  g->successors.count = first;
}

static unsigned known_states(const reach *r) { return r->states.count ? r->states.count : 1; }

static rtrs_word advance_reach(rtrs_stepping *g, rtrs_task *task, rtrs_word answer) {
  reach *r = (reach *)task;
  while (r->is_walking || (r->given == known_states(r) && r->expanded < r->given)) {
    rtrs_word job;
    if (!r->is_walking) rtrs_begin_walk(g, &task->stepper, state_at(g, r, r->expanded++), r->place);
    r->is_walking = 1;
    if ((job = rtrs_advance_walk(g, &task->stepper, answer)) != 0) return job;
    r->is_walking = 0;
    take_successors(g, r);
  }
  return 0;
}

static rtrs_word next_state(rtrs_stepping *g, rtrs_task *task) {
  reach *r = (reach *)task;
  return r->given < known_states(r) ? state_at(g, r, r->given++) : 0;
}

static void close_reach(rtrs_stepping *g, rtrs_task *task) {
  (void)g;
  rtrs_free_records(&((reach *)task)->states);
}

rtrs_word rtrs_primitive_reach_open(rtrs_machine *m, rtrs_word term, rtrs_word place) {
  static const rtrs_task_kind kind = {sizeof(reach), advance_reach, next_state, close_reach, 1};
  rtrs_stepping *g = rtrs_stepping_of(RTRS_ENGINE(m));
  reach *r = rtrs_open_task(g, &kind);
  r->place = rtrs_checked_place(g->e, place >> 2);
  rtrs_roots_push(g->e, &g->kept, term);
  return RTRS_SMALL(r->task.index);
}
