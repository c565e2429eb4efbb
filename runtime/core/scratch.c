/* Working memory for walks over large terms. The engine holds it, so that a fault can free it. */
#include "core/core.h"

#include <string.h>

/* The first stack is the caller's own, on the C stack. */
void *rtrs_grow_scratch_stack(core *c, void *stack, size_t *capacity, size_t item_size) {
  const size_t size = *capacity * item_size;
  const int is_first = !c->scratch.stack;
  c->scratch.stack = rtrs_grow(&c->engine, c->scratch.stack, capacity, *capacity + 1, item_size);
  if (is_first) memcpy(c->scratch.stack, stack, size);
  return c->scratch.stack;
}

/* Gives the visit, or the free place for it. */
static visit *probe(const scratch *s, rtrs_word first, rtrs_word second, int by_both) {
  size_t index = (first + (by_both ? second * 31 : 0)) * HASH_FACTOR;
  for (index ^= index >> RTRS_WORD_BITS / 2;; index++) {
    visit *place = &s->visits[index & (s->visit_capacity - 1)];
    if (!place->first || (place->first == first && (!by_both || place->second == second)))
      return place;
  }
}

visit *rtrs_find_visit(core *c, rtrs_word first, rtrs_word second, int by_both) {
  visit *place = c->scratch.visits ? probe(&c->scratch, first, second, by_both) : NULL;
  return place && place->first ? place : NULL;
}

static void grow_visits(core *c, int by_both) {
  scratch *s = &c->scratch;
  visit *old = s->visits;
  const size_t old_capacity = s->visit_capacity, capacity = MAX(2 * old_capacity, 64);
  size_t i;
  s->visits = memset(rtrs_malloc(&c->engine, capacity * sizeof *old), 0, capacity * sizeof *old);
  s->visit_capacity = capacity;
  for (i = 0; i < old_capacity; i++)
    if (old[i].first) *probe(s, old[i].first, old[i].second, by_both) = old[i];
  rtrs_free(&c->engine, old);
}

void rtrs_add_visit(core *c, rtrs_word first, rtrs_word second, int by_both) {
  visit *place;
  if (2 * ++c->scratch.visit_count > c->scratch.visit_capacity) grow_visits(c, by_both);
  place = probe(&c->scratch, first, second, by_both);
  place->first = first;
  place->second = second;
}

void rtrs_release_scratch(core *c) {
  rtrs_free(&c->engine, c->scratch.stack);
  rtrs_free(&c->engine, c->scratch.visits);
  memset(&c->scratch, 0, sizeof c->scratch);
}
