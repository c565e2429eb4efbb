#include "transitions/stepper.h"

#include <string.h>

enum { SEEKING, TRYING, LIFTING, RENEWING, PARTING };

#define BARREN_BITS 12
#define BARREN_SLOT(word) \
  ((word) * ((size_t)0x9E3779B9UL << 16 << 16 | 0x7F4A7C15UL) >> (RTRS_WORD_BITS - BARREN_BITS))

#define ALL_RULES ((unsigned)-1)
#define MOST_POSITIONS ((size_t)1 << 30)

static RTRS_INLINED const rtrs_shape *shape_of(const rtrs_stepping *g, rtrs_word term) {
  const unsigned symbol = RTRS_IS_NODE(term) && RTRS_NODE_SYMBOL(term) >= RTRS_FIRST_SYMBOL
                              ? RTRS_SYMBOL_OF_NODE(g->e, term)
                          : RTRS_IS_SMALL(term) ? RTRS_SYMBOL_BIG_INTEGER
                                                : rtrs_view_symbol(g->e, term);
  return RTRS_SHAPE(&g->system, symbol);
}

/* ---- Children ---- */

static RTRS_INLINED int is_tower(const rtrs_children *children) {
  return children->shape->source == RTRS_SYMBOL_BIG_INTEGER;
}

void rtrs_find_children(rtrs_stepping *g, rtrs_word term, unsigned place, rtrs_children *children) {
  const rtrs_shape *shape = children->shape = shape_of(g, term);
  children->holder = term;
  children->count = 0;
  children->place = place == RTRS_PLACE_ANY ? shape->place : place;
  if (!shape->first_argument) return;
  if (is_tower(children)) {
    children->count = RTRS_IS_SMALL(term) && RTRS_SMALL_VALUE(term) > 0 && shape->renew &&
                      (g->system.shapes[children->place].flags & RTRS_HAS_TOWERS);
  } else if (shape->is_chain) {
    children->holder = RTRS_NODE(rtrs_as_written(term))[1];
    children->count = RTRS_LENGTH_OF(children->holder);
  } else if (RTRS_IS_NODE(term) && RTRS_IS_PLAIN_HEADER(RTRS_NODE(term)[0])) {
    children->count = RTRS_ARITY(RTRS_NODE(term)[0]);
  } else {
    children->count = rtrs_view_arity(g->e, term);
  }
}

rtrs_word rtrs_child(rtrs_stepping *g, const rtrs_children *children, size_t index) {
  if (is_tower(children)) return RTRS_SMALL(RTRS_SMALL_VALUE(children->holder) - 1);
  return rtrs_view_argument(g->e, children->holder, index);
}

static RTRS_INLINED int has_one_place(const rtrs_shape *shape) {
  return shape->is_chain || shape->source < RTRS_FIRST_SYMBOL;
}

unsigned rtrs_child_place(const rtrs_stepping *g, const rtrs_children *children, size_t index) {
  const rtrs_shape *shape = children->shape;
  if (is_tower(children)) return children->place;
  return g->system.places[shape->first_argument + (has_one_place(shape) ? 0 : index)];
}

/* Null unless they lie side by side. */
static RTRS_INLINED const rtrs_word *words_of(const rtrs_children *children) {
  const rtrs_word holder = children->holder;
  if (!RTRS_IS_NODE(holder)) return NULL;
  if (RTRS_IS_PLAIN_HEADER(RTRS_NODE(holder)[0])) return RTRS_NODE(holder) + 1;
  if (RTRS_NODE(holder)[0] != RTRS_LIST_HEADER || !RTRS_IS_FLAT(holder)) return NULL;
  return RTRS_BUFFER_SLOT(RTRS_NODE(holder)[2], RTRS_NODE(holder)[3]);
}

rtrs_word rtrs_renew(rtrs_stepping *g, rtrs_word term, size_t count, int *is_job) {
  rtrs_engine *e = g->e;
  const rtrs_shape *shape = shape_of(g, term);
  const rtrs_word *arguments = e->arguments.words + e->arguments.count - count;
  unsigned symbol = shape->source;
  if (symbol == RTRS_INPUT_SYMBOLS) symbol = rtrs_view_symbol(e, term);
  *is_job = shape->renew && (symbol < RTRS_FIRST_SYMBOL || rtrs_symbol_info_of(e, symbol)->entry);
  term = symbol == RTRS_SYMBOL_LIST
             ? rtrs_list_from_words(e, count, arguments)
             : rtrs_build(&e->machine, *is_job ? shape->renew : symbol, arguments);
  e->arguments.count -= count;
  return term;
}

/* ---- Seeking ---- */

static void add_position(rtrs_stepping *g, rtrs_word term, size_t parent, size_t index,
                         unsigned place) {
  const size_t at = g->subterms.count;
  rtrs_position *position;
  if (RTRS_UNLIKELY(at >= g->position_capacity)) {
    if (at >= MOST_POSITIONS) rtrs_raise_out_of_memory(g->e);
    g->positions = rtrs_grow(g->e, g->positions, &g->position_capacity, at + 1, sizeof *position);
  }
  rtrs_roots_push(g->e, &g->subterms, term);
  position = &g->positions[at];
  position->parent = (unsigned)parent;
  position->index = (unsigned)index;
  position->place = place;
  position->is_fertile = position->has_own_kind = 0;
}

void rtrs_begin_walk(rtrs_stepping *g, rtrs_stepper *s, rtrs_word term, unsigned place) {
  if (RTRS_UNLIKELY(g->barren.count == 0)) {
    rtrs_roots_resize(g->e, &g->barren, (size_t)1 << BARREN_BITS);
  }
  s->stage = SEEKING;
  s->root = s->next = g->subterms.count;
  s->first_found = s->lifted = g->successors.count;
  s->sides = 0;
  add_position(g, term, 0, 0, place);
}

static void add_children(rtrs_stepping *g, const rtrs_stepper *s) {
  const rtrs_shape *integers = &g->system.shapes[RTRS_SYMBOL_BIG_INTEGER];
  const rtrs_word *words, *barren = g->barren.words;
  const unsigned *places;
  rtrs_word previous = 0;
  rtrs_children children;
  size_t i, stride;
  rtrs_find_children(g, g->subterms.words[s->next], g->positions[s->next].place, &children);
  if (children.count == 0) return;
  words = words_of(&children);
  places =
      is_tower(&children) ? &children.place : g->system.places + children.shape->first_argument;
  stride = !has_one_place(children.shape);
  for (i = 0; i < children.count; ++i, places += stride) {
    const rtrs_word child = words ? words[i] : rtrs_child(g, &children, i);
    const rtrs_word neighbour = previous;
    const rtrs_shape *shape;
    previous = child;
    if (*places == RTRS_PLACE_CLOSED || barren[BARREN_SLOT(child)] == child) continue;
    shape = RTRS_IS_SMALL(child) ? integers : shape_of(g, child);
    if (!(shape->flags & RTRS_MAY_BE_REDEX) && !shape->first_argument) {
      /* A layout takes a while to tell a word's symbol. */
      if (child & 1) g->barren.words[BARREN_SLOT(child)] = child;
    } else if (child != neighbour || !(children.shape->flags & RTRS_IS_COMMUTATIVE)) {
      add_position(g, child, s->next - s->root, i, *places);
    }
  }
}

static rtrs_word try_position(rtrs_stepping *g, rtrs_stepper *s) {
  const rtrs_word term = rtrs_as_written(g->subterms.words[s->next]);
  const rtrs_shape *shape = shape_of(g, term);
  rtrs_position *position = &g->positions[s->next];
  const int may_be_redex = (shape->flags & RTRS_MAY_BE_REDEX) != 0;
  const int has_own_kind = !may_be_redex || !(shape->flags & RTRS_HAS_MANY_KINDS);
  const unsigned place =
      has_own_kind || position->place == RTRS_PLACE_ANY ? shape->place : position->place;
  position->has_own_kind = (unsigned char)has_own_kind;
  if (!may_be_redex || place <= RTRS_PLACE_NO_RULES) return 0;
  s->first_rule = s->turns ? s->turns[shape->source] : 0;
  s->rule_count = ALL_RULES - s->first_rule;
  if (s->wraps) {
    s->rule_count = s->first_rule;
    s->first_rule = 0;
  }
  s->stage = TRYING;
  return RTRS_UNARY_JOB(g, place, term);
}

/* The positions from `next` on have not been tried. Young nodes are not worth keeping alive. */
static void note_barren(rtrs_stepping *g, const rtrs_stepper *s) {
  size_t at;
  for (at = g->subterms.count - 1; at > s->root; --at) {
    const rtrs_position *position = &g->positions[at];
    const rtrs_word term = g->subterms.words[at];
    if (position->is_fertile || at >= s->next) {
      g->positions[s->root + position->parent].is_fertile = 1;
    } else if (position->has_own_kind &&
               !(RTRS_IS_NODE(term) && RTRS_IS_YOUNG(&g->e->machine, term))) {
      g->barren.words[BARREN_SLOT(term)] = term;
    }
  }
}

static rtrs_word seek(rtrs_stepping *g, rtrs_stepper *s) {
  rtrs_word job;
  for (; s->next < g->subterms.count; ++s->next) {
    if (s->stage == SEEKING) {
      s->wraps = 0;
      if ((job = try_position(g, s)) != 0) return job;
    } else if (s->turns && g->successors.count > s->first_found) {
      s->turns[shape_of(g, g->subterms.words[s->next])->source] = g->found[s->first_found].rule + 1;
      break;
    } else if (s->first_rule > 0) {
      s->wraps = 1;
      return try_position(g, s);
    }
    s->stage = SEEKING;
    if (!s->is_shallow) add_children(g, s);
    RTRS_POLL(&g->e->machine);
  }
  note_barren(g, s);
  s->stage = LIFTING;
  return 0;
}

rtrs_word rtrs_primitive_step_allowed(rtrs_machine *m, rtrs_word name, rtrs_word rule) {
  const rtrs_stepper *s = &rtrs_task_named(m, name)->stepper;
  return (unsigned)(rule >> 2) - s->first_rule < s->rule_count ? name : 0;
}

static rtrs_stepper *trying_stepper(rtrs_machine *m, rtrs_word name) {
  rtrs_stepper *s = &rtrs_task_named(m, name)->stepper;
  if (RTRS_UNLIKELY(s->stage != TRYING)) rtrs_refuse_tables(RTRS_ENGINE(m));
  RTRS_STEPPING(m)->positions[s->next].is_fertile = 1;
  return s;
}

rtrs_word rtrs_primitive_step_found(rtrs_machine *m, rtrs_word name, rtrs_word rule,
                                    rtrs_word right) {
  const rtrs_stepper *s = trying_stepper(m, name);
  rtrs_stepping *g = RTRS_STEPPING(m);
  const size_t at = g->successors.count;
  if (RTRS_UNLIKELY(rule >> 2 >= g->system.label_count)) rtrs_refuse_tables(g->e);
  if (RTRS_UNLIKELY(at >= g->found_capacity)) {
    g->found = rtrs_grow(g->e, g->found, &g->found_capacity, at + 1, sizeof *g->found);
  }
  rtrs_roots_push(g->e, &g->successors, right);
  g->found[at].rule = (unsigned)(rule >> 2);
  g->found[at].position = (unsigned)(s->next - s->root);
  return s->turns ? name : 0;
}

rtrs_word rtrs_primitive_step_count(rtrs_machine *m, rtrs_word name) {
  return trying_stepper(m, name)->turns ? RTRS_SMALL(RTRS_STEPPING(m)->counter++) : 0;
}

/* ---- Lifting ---- */

/* The operands on one side of `index`. In a multiset all are on the first. 0 if there are none. */
static rtrs_word operands_beside(rtrs_stepping *g, const rtrs_children *chain, size_t index,
                                 unsigned side) {
  const int is_multiset = (chain->shape->flags & RTRS_IS_COMMUTATIVE) != 0;
  const size_t before = side == 0 ? index : 0;
  const size_t after = side == (is_multiset ? 0U : 1U) ? chain->count - index - 1 : 0;
  rtrs_word pieces[6];
  if (before + after == 0) return 0;
  pieces[0] = pieces[3] = chain->holder;
  pieces[1] = RTRS_SMALL(0);
  pieces[2] = RTRS_SMALL(before);
  pieces[4] = RTRS_SMALL(index + 1);
  pieces[5] = RTRS_SMALL(index + 1 + after);
  if (before > 0 && after > 0) return rtrs_list_join(&g->e->machine, 2, pieces);
  return rtrs_list_slice(&g->e->machine, chain->holder, pieces[after ? 4 : 1],
                         pieces[after ? 5 : 2]);
}

/* The job that joins the term being lifted to the side that `sides` has just counted. */
static rtrs_word join_side(rtrs_stepping *g, rtrs_stepper *s, const rtrs_shape *chain,
                           rtrs_word side) {
  rtrs_word pair[2];
  pair[s->sides - 1] = side;
  pair[2 - s->sides] = g->successors.words[s->lifted];
  s->stage = RENEWING;
  return rtrs_build(&g->e->machine, chain->renew, pair);
}

static rtrs_word lift_into_chain(rtrs_stepping *g, rtrs_stepper *s, rtrs_word parent,
                                 const rtrs_children *chain, size_t index) {
  while (s->sides < 2) {
    const rtrs_word operands = operands_beside(g, chain, index, s->sides++);
    if (!operands) continue;
    if (RTRS_LENGTH_OF(operands) == 1) {
      return join_side(g, s, chain->shape, rtrs_view_argument(g->e, operands, 0));
    }
    if (g->system.shapes[chain->shape->source].chain_count == 1) {
      const unsigned symbol = rtrs_view_symbol(g->e, parent);
      return join_side(g, s, chain->shape, rtrs_build(&g->e->machine, symbol, &operands));
    }
    s->stage = PARTING;
    return RTRS_UNARY_JOB(g, chain->shape->part, operands);
  }
  s->sides = 0;
  return 0;
}

static rtrs_word lift(rtrs_stepping *g, rtrs_stepper *s, rtrs_word answer) {
  if (s->stage == RENEWING) rtrs_roots_set(g->e, &g->successors, s->lifted, answer);
  while (s->lifted < g->successors.count) {
    rtrs_found *found = &g->found[s->lifted];
    const rtrs_position *position = &g->positions[s->root + found->position];
    rtrs_children siblings;
    rtrs_word parent, made;
    size_t i;
    int is_job;
    if (found->position == 0) {
      ++s->lifted;
      continue;
    }
    parent = g->subterms.words[s->root + position->parent];
    rtrs_find_children(g, parent, g->positions[s->root + position->parent].place, &siblings);
    if (s->stage == PARTING) return join_side(g, s, siblings.shape, answer);
    if (siblings.shape->is_chain) {
      if ((made = lift_into_chain(g, s, parent, &siblings, position->index)) != 0) return made;
      found->position = position->parent;
      continue;
    }
    for (i = 0; i < siblings.count; ++i) {
      RTRS_PUSH(g->e, i == position->index ? g->successors.words[s->lifted]
                                           : rtrs_child(g, &siblings, i));
    }
    made = rtrs_renew(g, parent, siblings.count, &is_job);
    found->position = position->parent;
    s->stage = RENEWING;
    if (is_job) return made;
    rtrs_roots_set(g->e, &g->successors, s->lifted, made);
  }
  g->subterms.count = s->root;
  return 0;
}

rtrs_word rtrs_advance_walk(rtrs_stepping *g, rtrs_stepper *s, rtrs_word answer) {
  const rtrs_word job = s->stage <= TRYING ? seek(g, s) : 0;
  return job ? job : lift(g, s, answer);
}
