#include "transitions/rewriting.h"

#include <string.h>

#include "transitions/stepper.h"

/* A term of a fair pass. It is kept, and after it those of its children that have had their turn.
 */
typedef struct visit {
  size_t kept;
  unsigned place;
  int is_changed;
} visit;

struct rtrs_rewriting {
  rtrs_task task; /* it keeps the term */
  unsigned place;
  size_t gas, steps_left;
  int is_walking;
  visit *visits;
  size_t visit_capacity;
  /* The positions of the pass that were done when it last ran out of steps, and the steps that the
     next of them has had. */
  size_t passed, spent;
};

/* ---- Outermost ---- */

/* It rewrites the term that was kept last. */
static rtrs_word advance_rewriting(rtrs_stepping *g, rtrs_task *task, rtrs_word answer) {
  rtrs_rewriting *r = (rtrs_rewriting *)task;
  rtrs_stepper *s = &task->stepper;
  for (; r->steps_left > 0; --r->steps_left) {
    rtrs_word job;
    if (!r->is_walking) rtrs_begin_walk(g, s, g->kept.words[g->kept.count - 1], r->place);
    r->is_walking = 1;
    if ((job = rtrs_advance_walk(g, s, answer)) != 0) return job;
    r->is_walking = 0;
    if (g->successors.count == s->first_found) break;
    rtrs_roots_set(g->e, &g->kept, g->kept.count - 1, g->successors.words[--g->successors.count]);
  }
  return 0;
}

static void close_rewriting(rtrs_stepping *g, rtrs_task *task) {
  rtrs_free(g->e, task->stepper.turns);
  rtrs_free(g->e, ((rtrs_rewriting *)task)->visits);
}

rtrs_rewriting *rtrs_open_rewriting(rtrs_stepping *g, rtrs_word term, unsigned place, size_t gas) {
  static const rtrs_task_kind kind = {sizeof(rtrs_rewriting), advance_rewriting, NULL,
                                      close_rewriting, 0};
  const size_t size = g->system.symbol_end * sizeof(unsigned);
  rtrs_rewriting *r = rtrs_open_task(g, &kind);
  rtrs_roots_push(g->e, &g->kept, term);
  r->task.stepper.turns = memset(rtrs_malloc(g->e, size), 0, size);
  r->task.stepper.is_shallow = gas > 0;
  r->place = place;
  r->gas = gas;
  g->counter = 0;
  return r;
}

/* MOVES. Gives the number of steps that it took. */
static size_t take_steps(rtrs_stepping *g, rtrs_rewriting *r, size_t most) {
  r->steps_left = most;
  rtrs_run_task(g, &r->task);
  return most - r->steps_left;
}

unsigned rtrs_rewrite_once(rtrs_stepping *g, rtrs_rewriting *r) {
  return take_steps(g, r, 1) > 0 ? g->found[r->task.stepper.first_found].rule : RTRS_NO_RULE;
}

/* ---- Fair ---- */

/* MOVES. The parent's symbol over the kept terms from `first` on. */
static rtrs_word renewed(rtrs_stepping *g, const rtrs_task *task, size_t parent, size_t first,
                         size_t count) {
  rtrs_word made;
  size_t i;
  int is_job;
  for (i = 0; i < count; ++i) RTRS_PUSH(g->e, g->kept.words[first + i]);
  made = rtrs_renew(g, g->kept.words[parent], count, &is_job);
  return is_job ? rtrs_run_job(g, task, made) : made;
}

/* MOVES. Puts the children that are kept after a term in place of its own. Operands are joined in
   rounds of pairs. */
static void take_children(rtrs_stepping *g, const rtrs_task *task, size_t parent, int is_chain) {
  const size_t first = parent + 1;
  size_t count = g->kept.count - first, i;
  for (; is_chain && count > 2; count = (count + 1) / 2) {
    for (i = 0; i < count; i += 2) {
      const rtrs_word joined =
          i + 1 < count ? renewed(g, task, parent, first + i, 2) : g->kept.words[first + i];
      rtrs_roots_set(g->e, &g->kept, first + i / 2, joined);
    }
  }
  rtrs_roots_set(g->e, &g->kept, parent, renewed(g, task, parent, first, count));
}

static visit *add_visit(rtrs_stepping *g, rtrs_rewriting *r, size_t depth, unsigned place) {
  r->visits = rtrs_grow(g->e, r->visits, &r->visit_capacity, depth + 1, sizeof(visit));
  r->visits[depth].kept = g->kept.count - 1;
  r->visits[depth].place = place;
  r->visits[depth].is_changed = 0;
  return &r->visits[depth];
}

/* MOVES. Gives a position its turn, if that has come, and gives the steps taken. */
static size_t take_turn(rtrs_stepping *g, rtrs_rewriting *r, size_t turn, size_t steps) {
  const size_t gas = r->gas - r->spent;
  size_t taken;
  if (turn < r->passed || steps == 0) return 0;
  taken = take_steps(g, r, gas < steps ? gas : steps);
  r->spent = taken == steps && taken < gas ? r->spent + taken : 0;
  r->passed += r->spent == 0;
  return taken;
}

/* MOVES. One pass, or what is left of it. Gives the steps that it took. */
static size_t run_pass(rtrs_stepping *g, rtrs_rewriting *r, size_t steps) {
  size_t depth = 0, turn = 0, taken = 0, more;
  visit *top = add_visit(g, r, 0, r->place);
  for (;;) {
    const size_t done = g->kept.count - top->kept - 1;
    rtrs_children children;
    rtrs_find_children(g, g->kept.words[top->kept], top->place, &children);
    if (done < children.count) {
      const unsigned place = rtrs_child_place(g, &children, done);
      rtrs_roots_push(g->e, &g->kept, rtrs_child(g, &children, done));
      if (place != RTRS_PLACE_CLOSED && taken < steps) top = add_visit(g, r, ++depth, place);
      continue;
    }
    if (top->is_changed) take_children(g, &r->task, top->kept, children.shape->is_chain != 0);
    g->kept.count = top->kept + 1;
    r->place = top->place;
    more = take_turn(g, r, turn++, steps - taken);
    taken += more;
    if (depth-- == 0) return taken;
    top[-1].is_changed |= top->is_changed || more > 0;
    --top;
    rtrs_make_room(g->e);
  }
}

rtrs_word rtrs_rewrite_steps(rtrs_stepping *g, rtrs_rewriting *r, size_t steps) {
  if (r->gas == 0) (void)take_steps(g, r, steps);
  while (r->gas > 0 && steps > 0) {
    const int is_whole = r->passed == 0 && r->spent == 0;
    const size_t taken = run_pass(g, r, steps);
    steps -= taken;
    if (steps > 0) r->passed = r->spent = 0;
    if (taken == 0 && is_whole) break;
  }
  return g->kept.words[r->task.first_kept];
}

/* ---- All successors ---- */

typedef struct listing {
  rtrs_task task;
  rtrs_records terms, steps; /* a step is a transition and a term's number */
} listing;

static rtrs_word advance_listing(rtrs_stepping *g, rtrs_task *task, rtrs_word answer) {
  return rtrs_advance_walk(g, &task->stepper, answer);
}

static void close_listing(rtrs_stepping *g, rtrs_task *task) {
  (void)g;
  rtrs_free_records(&((listing *)task)->terms);
  rtrs_free_records(&((listing *)task)->steps);
}

size_t rtrs_list_successors(rtrs_stepping *g, rtrs_word term, unsigned place) {
  static const rtrs_task_kind kind = {sizeof(listing), advance_listing, NULL, close_listing, 1};
  listing *l = rtrs_open_task(g, &kind);
  const size_t first = g->successors.count;
  size_t i, end = first;
  rtrs_begin_walk(g, &l->task.stepper, term, place);
  rtrs_run_task(g, &l->task);
  for (i = first; i < g->successors.count; ++i) {
    rtrs_cell step[2];
    step[0] = g->found[i].rule;
    step[1] = rtrs_intern_term(g->e, &g->codec, &l->terms, g->successors.words[i]);
    if (rtrs_intern_record(g->e, &l->steps, step, 2, rtrs_hash_cells(step, 2)) < end - first) {
      continue;
    }
    g->found[end] = g->found[i];
    rtrs_roots_set(g->e, &g->successors, end++, g->successors.words[i]);
  }
  g->successors.count = end;
  return first;
}
