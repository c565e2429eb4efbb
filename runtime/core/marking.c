/* Marks an engine's plain nodes for Boehm GC, at the start of a major collection.

   Boehm GC's own marker waits for each node of a large tree to come from memory. This one asks for
   many at once. It leaves all other objects to Boehm GC, which goes no further where it finds a
   mark. */
#include "core/boehm.h"

#define FETCH_AHEAD 16
#define MOST_WAITING 1024

typedef struct marker {
  rtrs_word waiting[MOST_WAITING];
  size_t count;
} marker;

static void leave_to_boehm(rtrs_word node) { GC_push_all_eager(&node, &node + 1); }

static INLINE void wait_for_fields(rtrs_word *waiting, size_t *count, const rtrs_word *node) {
  size_t field;
  for (field = RTRS_ARITY(node[0]); field > 0; field--) {
    waiting[*count] = node[field];
    *count += RTRS_IS_NODE(node[field]) & (node[field] != 0); /* 0 is a hole */
  }
}

static void mark_waiting(marker *k) {
  rtrs_word fetched[FETCH_AHEAD];
  size_t first = 0, end = 0, count = k->count;
  while (count > 0 || first < end) {
    rtrs_word *node;
    for (; count > 0 && end - first < FETCH_AHEAD; end++) {
      node = RTRS_NODE(fetched[end % FETCH_AHEAD] = k->waiting[--count]);
      PREFETCH(node);
      PREFETCH(node + 4);
    }
    node = RTRS_NODE(fetched[first++ % FETCH_AHEAD]);
    if (!RTRS_IS_PLAIN_HEADER(node[0]) || count + RTRS_ARITY(node[0]) > MOST_WAITING) {
      leave_to_boehm((rtrs_word)node);
    } else if (!GC_is_marked(node)) {
      GC_set_mark_bit(node);
      wait_for_fields(k->waiting, &count, node);
    }
  }
  k->count = 0;
}

static void mark_roots(marker *k, const rtrs_word *words, size_t count) {
  size_t i;
  for (i = 0; i < count; i++) {
    const rtrs_word *node = RTRS_NODE(words[i]);
    if (!node || !RTRS_IS_NODE(words[i])) continue;
    /* A copy on the C stack may have led to a mark already, which must not hide all below it. */
    if (RTRS_IS_PLAIN_HEADER(node[0])) wait_for_fields(k->waiting, &k->count, node);
    if (k->count >= FETCH_AHEAD) mark_waiting(k);
  }
}

void rtrs_mark_own_nodes(core *c) {
  const rtrs_roots *roots;
  marker k;
  k.count = 0;
  mark_roots(&k, c->stack.base, STACK_DEPTH(c));
  mark_roots(&k, &MACHINE(c)->result, 1);
  for (roots = c->roots; roots; roots = roots->next) mark_roots(&k, roots->words, roots->count);
  mark_waiting(&k);
}
