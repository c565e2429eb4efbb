#include "transitions/buchi.h"

#include <string.h>

#include "transitions/explorer.h"

#define NOTHING ((unsigned)-1)

static const rtrs_cell *subformula(const rtrs_buchi *a, unsigned number) {
  return rtrs_record(&a->subformulas, number);
}

/* Adds the operands of the set's members to it. Those of NEXT count only if asked for. */
static void add_operands(const rtrs_buchi *a, rtrs_cell *set, int through_next) {
  unsigned i;
  for (i = a->subformulas.count; i-- > 0;) {
    const rtrs_cell *f = subformula(a, i);
    if (!RTRS_HAS_BIT(set, i) || f[RTRS_LTL_CONNECTIVE] < RTRS_LTL_AND) continue;
    if (f[RTRS_LTL_CONNECTIVE] != RTRS_LTL_NEXT) RTRS_SET_BIT(set, f[RTRS_LTL_RIGHT]);
    if (f[RTRS_LTL_CONNECTIVE] != RTRS_LTL_NEXT || through_next)
      RTRS_SET_BIT(set, f[RTRS_LTL_LEFT]);
  }
}

static unsigned intern_state(rtrs_engine *e, rtrs_buchi *a) {
  const size_t cells = 1 + a->width;
  return rtrs_intern_record(e, &a->states, a->scratch, cells, rtrs_hash_cells(a->scratch, cells));
}

void rtrs_start_buchi(rtrs_engine *e, rtrs_buchi *a, unsigned formula) {
  const unsigned count = a->subformulas.count;
  const size_t size = (1 + 2 * RTRS_CELLS_FOR(count)) * sizeof(rtrs_cell);
  unsigned i;
  a->width = RTRS_CELLS_FOR(count);
  a->untils = rtrs_malloc(e, count * sizeof *a->untils);
  a->ways = rtrs_malloc(e, count * sizeof *a->ways);
  a->scratch = memset(rtrs_malloc(e, size), 0, size);
  RTRS_SET_BIT(a->scratch + 1, formula);
  (void)intern_state(e, a);
  add_operands(a, a->scratch + 1, 1);
  for (i = 0; i < count; ++i) {
    if (RTRS_HAS_BIT(a->scratch + 1, i) && *subformula(a, i) == RTRS_LTL_UNTIL) {
      a->untils[a->until_count++] = i;
    }
  }
}

void rtrs_free_buchi(rtrs_engine *e, rtrs_buchi *a) {
  rtrs_free_records(&a->subformulas);
  rtrs_free_records(&a->states);
  rtrs_free_records(&a->valuations);
  rtrs_free_records(&a->situations);
  rtrs_free(e, a->untils);
  rtrs_free(e, a->moves);
  rtrs_free(e, a->targets);
  rtrs_free(e, a->ways);
  rtrs_free(e, a->covers);
  rtrs_free(e, a->scratch);
}

/* ---- Covers ---- */

static rtrs_cell *cover(const rtrs_buchi *a, size_t index) {
  return a->covers + index * 2 * a->width;
}

/* An empty one, just past the others. */
static rtrs_cell *draft_cover(rtrs_engine *e, rtrs_buchi *a) {
  const size_t size = 2 * a->width * sizeof(rtrs_cell);
  RTRS_POLL(&e->machine);
  a->covers = rtrs_grow(e, a->covers, &a->cover_capacity, a->cover_count + 1, size);
  return memset(cover(a, a->cover_count), 0, size);
}

static int asks_no_more(const rtrs_buchi *a, size_t one, size_t other) {
  const rtrs_cell *x = cover(a, one), *y = cover(a, other);
  size_t i;
  for (i = 0; i < 2 * a->width; ++i) {
    if (x[i] & ~y[i]) return 0;
  }
  return 1;
}

/* Adds the draft to the covers from `first` on, of which none asks more than another. */
static void keep_draft(rtrs_buchi *a, size_t first) {
  const size_t draft = a->cover_count, size = 2 * a->width * sizeof(rtrs_cell);
  size_t i;
  for (i = first; i < draft; ++i) {
    if (asks_no_more(a, i, draft)) return;
  }
  for (a->cover_count = i = first; i <= draft; ++i) {
    if (i == draft || !asks_no_more(a, draft, i)) {
      memmove(cover(a, a->cover_count++), cover(a, i), size);
    }
  }
}

/* Adds each union of one cover from either range to those from `first` on. */
static void add_products(rtrs_engine *e, rtrs_buchi *a, size_t first, rtrs_range x, rtrs_range y) {
  size_t j, k;
  for (; x.first < x.end; ++x.first) {
    for (j = y.first; j < y.end; ++j) {
      rtrs_cell *draft = draft_cover(e, a);
      for (k = 0; k < 2 * a->width; ++k) draft[k] = cover(a, x.first)[k] | cover(a, j)[k];
      keep_draft(a, first);
    }
  }
}

static rtrs_range one_cover(rtrs_engine *e, rtrs_buchi *a, unsigned obligation, int is_put_off) {
  rtrs_cell *draft = draft_cover(e, a);
  rtrs_range range;
  if (obligation != NOTHING) RTRS_SET_BIT(draft, obligation);
  if (is_put_off) RTRS_SET_BIT(draft + a->width, obligation);
  range.first = a->cover_count++;
  range.end = a->cover_count;
  return range;
}

/* `empty` is the cover that asks nothing. */
static rtrs_range ways_to_meet(rtrs_engine *e, rtrs_buchi *a, unsigned number,
                               const rtrs_cell *valuation, rtrs_range empty) {
  const rtrs_cell *f = subformula(a, number);
  const unsigned connective = f[RTRS_LTL_CONNECTIVE];
  rtrs_range left, right, later = empty, made;
  if (connective < RTRS_LTL_AND) {
    const unsigned value = connective < RTRS_LTL_ATOM || RTRS_HAS_BIT(valuation, f[RTRS_LTL_LEFT]);
    if (value == connective % 2) empty.end = empty.first;
    return empty;
  }
  if (connective == RTRS_LTL_NEXT) return one_cover(e, a, f[RTRS_LTL_LEFT], 0);
  left = a->ways[f[RTRS_LTL_LEFT]];
  right = a->ways[f[RTRS_LTL_RIGHT]];
  if (connective >= RTRS_LTL_UNTIL) later = one_cover(e, a, number, connective == RTRS_LTL_UNTIL);
  made.first = a->cover_count;
  if (connective == RTRS_LTL_AND || connective == RTRS_LTL_RELEASE) {
    add_products(e, a, made.first, left, right);
    if (connective == RTRS_LTL_RELEASE) add_products(e, a, made.first, later, right);
  } else {
    add_products(e, a, made.first, empty, right);
    add_products(e, a, made.first, later, left);
  }
  made.end = a->cover_count;
  return made;
}

static rtrs_range covers_of(rtrs_engine *e, rtrs_buchi *a, const rtrs_cell *obligations,
                            const rtrs_cell *valuation) {
  rtrs_cell *needed = memcpy(a->scratch, obligations, a->width * sizeof *needed);
  rtrs_range empty, all;
  unsigned i;
  a->cover_count = 0;
  all = empty = one_cover(e, a, NOTHING, 0);
  add_operands(a, needed, 0);
  for (i = 0; i < a->subformulas.count; ++i) {
    size_t first;
    if (RTRS_HAS_BIT(needed, i)) a->ways[i] = ways_to_meet(e, a, i, valuation, empty);
    if (!RTRS_HAS_BIT(obligations, i)) continue;
    first = a->cover_count;
    add_products(e, a, first, all, a->ways[i]);
    all.first = first;
    all.end = a->cover_count;
  }
  return all;
}

/* ---- Moves ---- */

/* An obligation that another brings along at each step is left out, so that [] <> p is one set. */
static unsigned state_after(rtrs_engine *e, rtrs_buchi *a, unsigned level, const rtrs_cell *taken) {
  rtrs_cell *next = a->scratch + 1, *implied = next + a->width;
  unsigned i;
  memset(implied, 0, a->width * sizeof *implied);
  for (i = a->subformulas.count; i-- > 0;) {
    const rtrs_cell *f = subformula(a, i);
    if (!RTRS_HAS_BIT(taken, i) && !RTRS_HAS_BIT(implied, i)) continue;
    if (*f == RTRS_LTL_AND) RTRS_SET_BIT(implied, f[RTRS_LTL_LEFT]);
    if (*f == RTRS_LTL_AND || *f == RTRS_LTL_RELEASE) RTRS_SET_BIT(implied, f[RTRS_LTL_RIGHT]);
  }
  for (i = 0; i < a->width; ++i) next[i] = taken[i] & ~implied[i];
  if (level == a->until_count) level = 0;
  while (level < a->until_count && !RTRS_HAS_BIT(taken + a->width, a->untils[level])) ++level;
  a->scratch[0] = level;
  return intern_state(e, a);
}

unsigned rtrs_situation(rtrs_engine *e, rtrs_buchi *a, unsigned state, unsigned valuation) {
  const unsigned known = a->situations.count;
  const rtrs_cell *record;
  rtrs_cell key[2];
  rtrs_range covers;
  unsigned number;
  key[0] = state;
  key[1] = valuation;
  number = rtrs_intern_record(e, &a->situations, key, 2, rtrs_hash_cells(key, 2));
  if (number < known) return number;
  record = rtrs_record(&a->states, state);
  covers = covers_of(e, a, record + 1, rtrs_record(&a->valuations, valuation));
  a->moves = rtrs_grow(e, a->moves, &a->move_capacity, (size_t)number + 1, sizeof *a->moves);
  a->moves[number].first = a->target_count;
  for (; covers.first < covers.end; ++covers.first) {
    a->targets =
        rtrs_grow(e, a->targets, &a->target_capacity, a->target_count + 1, sizeof *a->targets);
    a->targets[a->target_count++] = state_after(e, a, record[0], cover(a, covers.first));
  }
  a->moves[number].end = a->target_count;
  return number;
}
