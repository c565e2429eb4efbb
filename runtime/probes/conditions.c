/* Keeps the stuck calls that have decided a condition; see compiler/lower/instrument/watch.h. */
#include "probes/state.h"

#define SEARCHED_NODES 24 /* of two sides: the search is repeated at each condition that fails */

/* The call that is nearest to the top of either side, or 0. */
static rtrs_word find_call(rtrs_engine *e, const probes *p) {
  rtrs_word queue[SEARCHED_NODES];
  size_t count = 2, next, i;
  queue[0] = p->sides.words[1];
  queue[1] = p->sides.words[2];
  for (next = 0; next < count; ++next) {
    const rtrs_word term = queue[next];
    const unsigned symbol = rtrs_view_symbol(e, term) - RTRS_FIRST_SYMBOL;
    /* What is suspended has not been tried, and no layout packs a call below its top. */
    if (RTRS_HAS_HEADER(term, RTRS_SUSPENSION_HEADER)) continue;
    if (symbol < p->calls->size && p->calls->bytes[symbol] == '1') return term;
    if (!RTRS_IS_NODE(term)) continue;
    for (i = 0; i < rtrs_view_arity(e, term) && count < SEARCHED_NODES; ++i)
      queue[count++] = rtrs_view_argument(e, term, i);
  }
  return 0;
}

/* The latest sides were not dismissed. */
static void settle_sides(rtrs_engine *e, probes *p) {
  rtrs_word call;
  size_t i;
  if (p->sides.count == 0) return;
  call = p->deciding.count < (size_t)2 * RTRS_MOST_DECIDING_CALLS ? find_call(e, p) : 0;
  for (i = 1; call && i < p->deciding.count; i += 2) {
    if (RTRS_EQUAL(&e->machine, call, p->deciding.words[i])) call = 0;
  }
  if (call) {
    rtrs_roots_resize(e, &p->deciding, p->deciding.count + 2);
    rtrs_roots_set(e, &p->deciding, p->deciding.count - 2, p->sides.words[0]);
    rtrs_roots_set(e, &p->deciding, p->deciding.count - 1, call);
  }
  p->sides.count = 0;
}

rtrs_word rtrs_primitive_probe_sides(rtrs_machine *m, rtrs_word rule, rtrs_word left,
                                     rtrs_word right) {
  rtrs_engine *e = RTRS_ENGINE(m);
  probes *p = rtrs_probes_of(e);
  settle_sides(e, p);
  rtrs_roots_resize(e, &p->sides, 3);
  rtrs_roots_set(e, &p->sides, 0, rule);
  rtrs_roots_set(e, &p->sides, 1, left);
  rtrs_roots_set(e, &p->sides, 2, right);
  return rule;
}

rtrs_word rtrs_primitive_probe_dismiss(rtrs_machine *m, rtrs_word rule) {
  probes *p = rtrs_probes_of(RTRS_ENGINE(m));
  if (p->sides.count > 0 && p->sides.words[0] == rule) p->sides.count = 0;
  return rule;
}

size_t rtrs_push_deciding_calls(rtrs_engine *e) {
  probes *p = rtrs_probes_of(e);
  size_t i;
  settle_sides(e, p);
  for (i = 0; i < p->deciding.count; ++i) RTRS_PUSH(e, p->deciding.words[i]);
  return p->deciding.count / 2;
}
