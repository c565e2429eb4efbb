/* Fast code reads a field without testing that it has the expected type. That is safe since
   whatever builds a node notes a *misfit*, a field of another type, and then only the big loop
   runs. This file finds out when the last misfit has died. */
#include "core/core.h"

#define TERMS_A_PERIOD 1024 /* a few per cent of what the big loop does between two collections */
#define LONGEST_PERIOD 65536
#define MOST_WAITING 512

int rtrs_fields_fit(const rtrs_machine *m, unsigned symbol, const rtrs_word *fields, size_t count) {
  size_t i;
  for (i = 0; i < count; i++) /* a hole is checked when it is filled */
    if (fields[i] && !m->program->field_fits(symbol, i, fields[i])) return 0;
  return 1;
}

typedef struct review {
  rtrs_engine *engine;
  size_t budget;
} review;

/* Gives 0 also if the term is too large or too deep to tell. */
static int term_fits(review *r, rtrs_word term) {
  rtrs_word waiting[MOST_WAITING];
  size_t count = 0, i;
  for (waiting[count++] = term; count > 0;) {
    term = waiting[--count];
    if (!term || !RTRS_IS_NODE(term)) continue;
    i = rtrs_view_arity(r->engine, term);
    if (i >= r->budget) return 0;
    r->budget -= i + 1;
    if (RTRS_NODE_SYMBOL(term) >= RTRS_FIRST_SYMBOL &&
        !rtrs_fields_fit(&r->engine->machine, (unsigned)RTRS_NODE_SYMBOL(term), RTRS_NODE(term) + 1,
                         i))
      return 0;
    while (i-- > 0) {
      if (count == MOST_WAITING) return 0;
      waiting[count] = rtrs_view_argument(r->engine, term, i);
      count += RTRS_IS_NODE(waiting[count]);
    }
  }
  return 1;
}

static int roots_fit(review *r, const rtrs_word *words, size_t count) {
  size_t i;
  if (count > r->budget) return 0;
  r->budget -= count;
  for (i = 0; i < count; i++)
    if (!term_fits(r, words[i])) return 0;
  return 1;
}

void rtrs_review_misfits(core *c) {
  const rtrs_roots *roots;
  review r;
  int all_fit;
  if (!MACHINE(c)->has_misfits || c->review_wait-- > 0) return;
  r.engine = &c->engine;
  r.budget = (c->review_period + 1) * TERMS_A_PERIOD;
  all_fit = roots_fit(&r, c->stack.base, STACK_DEPTH(c)) && term_fits(&r, MACHINE(c)->result);
  for (roots = c->roots; roots && all_fit; roots = roots->next)
    all_fit = roots_fit(&r, roots->words, roots->count);
  if (all_fit) {
    rtrs_forget_results(c);
    MACHINE(c)->has_misfits = 0;
  }
  c->review_period = all_fit ? c->review_period / 2 : MIN(2 * c->review_period + 1, LONGEST_PERIOD);
  c->review_wait = c->review_period;
}
