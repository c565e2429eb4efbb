#include "mcrl2/cases.h"

#include "mcrl2/domains.h"
#include "mcrl2/unknowns.h"

#define DEEPEST_CONNECTIVE 64
#define SPLITS_A_WORD 32 /* the bounds of a number gain a bit with each split */

enum { QUEUE, OWNER, RESIDUES, PLACE, FLAGS, SPENT, KEPT_COUNT };

double rtrs_case_limit(const rtrs_mcrl2 *l) {
  return l->e->case_limit > 0 ? l->e->case_limit : RTRS_DEFAULT_CASE_LIMIT;
}

rtrs_word rtrs_keep_search(rtrs_mcrl2 *l, const rtrs_search *s) {
  rtrs_word words[KEPT_COUNT];
  words[QUEUE] = s->queue;
  words[OWNER] = s->owner;
  words[RESIDUES] = s->residues;
  words[PLACE] = s->place;
  words[FLAGS] = RTRS_SMALL(s->flags);
  words[SPENT] = RTRS_SMALL(s->spent);
  return rtrs_list_from_words(l->e, KEPT_COUNT, words);
}

int rtrs_resume_search(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word kept) {
  rtrs_machine *m = &l->e->machine;
  if (!RTRS_IS_LIST(kept) || RTRS_LIST_LENGTH(kept) != RTRS_SMALL(KEPT_COUNT)) return 0;
  s->queue = RTRS_LIST_AT(m, kept, RTRS_SMALL(QUEUE));
  s->owner = RTRS_LIST_AT(m, kept, RTRS_SMALL(OWNER));
  s->residues = RTRS_LIST_AT(m, kept, RTRS_SMALL(RESIDUES));
  s->place = RTRS_LIST_AT(m, kept, RTRS_SMALL(PLACE));
  s->flags = RTRS_LIST_AT(m, kept, RTRS_SMALL(FLAGS)) >> 2;
  s->spent = RTRS_LIST_AT(m, kept, RTRS_SMALL(SPENT)) >> 2;
  return RTRS_IS_LIST(s->queue) && RTRS_IS_LIST(s->residues);
}

rtrs_word rtrs_first_case(rtrs_mcrl2 *l, const rtrs_search *s) {
  if (RTRS_LIST_LENGTH(s->queue) == RTRS_SMALL(0)) return 0;
  return RTRS_LIST_AT(&l->e->machine, s->queue, RTRS_SMALL(0));
}

/* ---- Choosing an unknown ---- */

typedef struct census {
  size_t size;
  double values;       /* of all the search's unknowns together */
  rtrs_word any, best; /* one of them, and the one to split; or 0 */
} census;

/* Finite unknowns come first. Among the others the youngest does, so that each gets its turn. */
static census take_census(rtrs_mcrl2 *l, const rtrs_search *s, rtrs_word term) {
  census found = {0, 1, 0, 0};
  size_t best_turn = 0;
  int goes_inside = 1;
  for (term = rtrs_start_walk(l, term); term; term = rtrs_walk_on(l, term, goes_inside)) {
    rtrs_unknown unknown;
    double values;
    size_t turn;
    ++found.size;
    goes_inside = !rtrs_open_unknown(l, term, &unknown);
    if (goes_inside || unknown.owner != s->owner) continue;
    values = rtrs_count_values(l, &unknown);
    turn = unknown.age + (values >= ENDLESS ? (size_t)-1 / 2 : 0);
    found.size += unknown.type <= TYPE_INT ? unknown.age / SPLITS_A_WORD : 0;
    found.values = found.values > FEW_VALUES ? found.values : found.values * values;
    found.any = term;
    if ((found.best && turn >= best_turn) || !rtrs_can_split(l, unknown.type)) continue;
    found.best = term;
    best_turn = turn;
  }
  return found;
}

/* If the residue can be `wanted` only where the unknown is one of some terms, pushes those and
   gives 1. This serves the sorts that can't be enumerated, as in `exists r: Real. r == 1 / 2`. */
static int push_points(rtrs_mcrl2 *l, const rtrs_search *s, rtrs_word unknown, rtrs_word residue,
                       int wanted, unsigned depth) {
  const enum rtrs_role role = rtrs_role_of(l, residue);
  const size_t base = l->e->arguments.count;
  const int first_wanted = role == RTRS_ROLE_IMPLIES || role == RTRS_ROLE_NOT ? !wanted : wanted;
  rtrs_word first, second;
  if (role < RTRS_ROLE_NOT || role > RTRS_ROLE_EQUAL || depth == DEEPEST_CONNECTIVE) return 0;
  first = rtrs_view_argument(l->e, residue, 0);
  if (role == RTRS_ROLE_NOT) return push_points(l, s, unknown, first, first_wanted, depth + 1);
  second = rtrs_view_argument(l->e, residue, 1);
  if (role == RTRS_ROLE_EQUAL) {
    const rtrs_word other = RTRS_EQUAL(&l->e->machine, first, unknown)    ? second
                            : RTRS_EQUAL(&l->e->machine, second, unknown) ? first
                                                                          : 0;
    if (!wanted || !other || rtrs_has_unknown(l, other, s->owner)) return 0;
    RTRS_PUSH(l->e, other);
    return 1;
  }
  if ((role == RTRS_ROLE_AND) == wanted) { /* both operands must come out right */
    return push_points(l, s, unknown, first, first_wanted, depth + 1) ||
           push_points(l, s, unknown, second, wanted, depth + 1);
  }
  if (push_points(l, s, unknown, first, first_wanted, depth + 1) &&
      push_points(l, s, unknown, second, wanted, depth + 1)) {
    return 1;
  }
  l->e->arguments.count = base;
  return 0;
}

/* ---- Putting parts in its place ---- */

/* The walked term, with `part` where the walk stands. */
static rtrs_word rebuild_path(rtrs_mcrl2 *l, rtrs_word part) {
  rtrs_engine *e = l->e;
  size_t depth = l->depth, i;
  while (depth-- > 0) {
    const rtrs_ancestor *parent = &l->path[depth];
    const unsigned symbol = rtrs_view_symbol(e, parent->term);
    for (i = 0; i < parent->count; ++i) {
      RTRS_PUSH(e, i + 1 == parent->next ? part : rtrs_view_argument(e, parent->term, i));
    }
    part = e->arguments.words[e->arguments.count - 1];
    if (ROLE_OF_SYMBOL(l, symbol) == RTRS_ROLE_OPEN_LIST && RTRS_IS_LIST(part)) {
      --e->arguments.count;
      part = rtrs_append_lists(e, rtrs_build_from_stack(e, RTRS_SYMBOL_LIST, 1), part);
    } else {
      part = rtrs_build_from_stack(e, symbol, parent->count);
    }
  }
  return part;
}

static rtrs_word rest_of_queue(rtrs_mcrl2 *l, const rtrs_search *s) {
  return rtrs_list_slice(&l->e->machine, s->queue, RTRS_SMALL(1), RTRS_LIST_LENGTH(s->queue));
}

/* Replaces the first case by one for each of the unknown's parts, which are on the stack. */
static void replace_case(rtrs_mcrl2 *l, rtrs_search *s, const rtrs_unknown *unknown, size_t count) {
  rtrs_engine *e = l->e;
  rtrs_word term = rtrs_start_walk(l, rtrs_first_case(l, s)), cases;
  rtrs_unknown met;
  size_t i;
  while (term && !(rtrs_open_unknown(l, term, &met) && met.serial == unknown->serial)) {
    term = rtrs_walk_on(l, term, RTRS_IS_NODE(term));
  }
  for (i = e->arguments.count - count; i < e->arguments.count; ++i) {
    rtrs_roots_set(e, &e->arguments, i, rebuild_path(l, e->arguments.words[i]));
  }
  cases = rtrs_build_from_stack(e, RTRS_SYMBOL_LIST, count);
  s->queue = rtrs_count_values(l, unknown) < ENDLESS
                 ? rtrs_append_lists(e, cases, rest_of_queue(l, s))
                 : rtrs_append_lists(e, rest_of_queue(l, s), cases);
}

static void split_case(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word term) {
  rtrs_unknown unknown;
  if (rtrs_open_unknown(l, term, &unknown)) replace_case(l, s, &unknown, rtrs_split(l, &unknown));
}

/* Splits the first case until rewriting with it is worth the time. */
static void prepare_case(rtrs_mcrl2 *l, rtrs_search *s) {
  rtrs_word first;
  while ((first = rtrs_first_case(l, s)) != 0) {
    const census found = take_census(l, s, first);
    if (!found.best || found.values > FEW_VALUES) {
      s->spent += found.size - 1;
      s->flags = (s->flags & ~(size_t)SEARCH_IS_OPEN) | (found.any ? SEARCH_IS_OPEN : 0);
      return;
    }
    split_case(l, s, found.best);
  }
}

/* ---- Steps ---- */

int rtrs_start_search(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word types) {
  rtrs_engine *e = l->e;
  const size_t count = rtrs_view_arity(e, types);
  rtrs_word first;
  rtrs_unknown alone;
  size_t i;
  if (!RTRS_IS_LIST(types)) return 0;
  for (i = 0; i < count; ++i) {
    if (rtrs_type_of_word(l, rtrs_view_argument(e, types, i)) == NO_TYPE) return 0;
  }
  s->owner = rtrs_next_serial(l);
  s->residues = s->place = rtrs_list_from_words(e, 0, NULL);
  s->flags = s->spent = 0;
  for (i = 0; i < count; ++i) {
    const rtrs_type type = rtrs_type_of_word(l, rtrs_view_argument(e, types, i));
    if (rtrs_count_of_type(l, type) >= ENDLESS) s->flags = SEARCH_IS_ENDLESS;
    RTRS_PUSH(e, rtrs_make_unknown(l, s->owner, type, 0));
  }
  first = rtrs_build_from_stack(e, RTRS_SYMBOL_LIST, count);
  s->queue = rtrs_list_from_words(e, 1, &first);
  /* A condition nearly always needs its only variable. */
  first = count == 1 ? rtrs_view_argument(e, first, 0) : RTRS_SMALL(0);
  if (rtrs_open_unknown(l, first, &alone) && rtrs_can_split(l, alone.type)) split_case(l, s, first);
  prepare_case(l, s);
  return 1;
}

void rtrs_drop_case(rtrs_mcrl2 *l, rtrs_search *s) {
  s->queue = rest_of_queue(l, s);
  prepare_case(l, s);
}

enum rtrs_refinement rtrs_refine_case(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word residue,
                                      int wanted) {
  const size_t base = l->e->arguments.count;
  rtrs_unknown unknown;
  census found;
  if (!(s->flags & SEARCH_IS_OPEN)) return RTRS_NOTHING_TO_REFINE;
  found = take_census(l, s, residue);
  if (!found.any) return RTRS_NOTHING_TO_REFINE;
  if (found.best) {
    split_case(l, s, found.best);
  } else if (rtrs_open_unknown(l, found.any, &unknown) &&
             push_points(l, s, found.any, residue, wanted, 0)) {
    replace_case(l, s, &unknown, l->e->arguments.count - base);
  } else {
    return RTRS_CANNOT_REFINE;
  }
  prepare_case(l, s);
  return RTRS_REFINED;
}
