/* Backtracking, with what is left to match as a list of goals on the C stack. Terms lie on the
   argument stack and go by their places there, since building a variable's value may move them. */
#include "transitions/pattern_nodes.h"

#include <string.h>

#include "text/sorts.h"

rtrs_word rtrs_primitive_term_has_sort(rtrs_machine *m, rtrs_word term, rtrs_word sort,
                                       rtrs_word yes, rtrs_word no);
rtrs_word rtrs_primitive_int_lt(rtrs_machine *m, rtrs_word a, rtrs_word b, rtrs_word yes,
                                rtrs_word no);

#define YES RTRS_SMALL(1)
#define NO RTRS_SMALL(0)

typedef struct matcher {
  rtrs_engine *e;
  const rtrs_system *system;
  rtrs_pattern *p;
  rtrs_acceptor *accept;
  void *data;
} matcher;

/* The node's children from `child` on must match the operands from `first` up to `end`. */
typedef struct goal {
  const pattern_node *node;
  size_t child, first, end;
  const struct goal *next;
} goal;

#define TERM(m, place) ((m)->e->arguments.words[place])
#define TOP(m) ((m)->e->arguments.count - 1)

static int solve(matcher *m, const goal *g);

static int finish(matcher *m) {
  const rtrs_pattern *p = m->p;
  size_t i;
  for (i = 0; i < p->variable_count; ++i) {
    const rtrs_pattern_variable *v = &p->variables[i];
    if (v->sort != RTRS_ANY_SORT &&
        rtrs_primitive_term_has_sort(&m->e->machine, p->terms.words[v->value], RTRS_SMALL(v->sort),
                                     YES, NO) != YES) {
      return 0;
    }
  }
  return m->accept(m->e, m->data);
}

static int is_term(matcher *m, size_t own, rtrs_word term) {
  return own != NO_TERM && RTRS_EQUAL(&m->e->machine, m->p->terms.words[own], term);
}

static int bind(matcher *m, const pattern_node *node, rtrs_word term, const goal *next) {
  const size_t value = m->p->variables[node->value].value;
  int is_solved;
  if (m->p->terms.words[value]) return is_term(m, value, term) && solve(m, next);
  rtrs_roots_set(m->e, &m->p->terms, value, term);
  is_solved = solve(m, next);
  m->p->terms.words[value] = 0;
  return is_solved;
}

/* The children against the terms from `first` on, which it pops. */
static int match_children(matcher *m, const pattern_node *node, size_t first, const goal *next) {
  rtrs_pattern *p = m->p;
  goal g;
  int is_solved;
  g.node = node;
  g.child = 0;
  g.first = first;
  g.end = m->e->arguments.count;
  g.next = next;
  p->owners = rtrs_grow(m->e, p->owners, &p->owner_capacity, g.end + 1, sizeof *p->owners);
  memset(p->owners + first, 0, (g.end - first) * sizeof *p->owners);
  is_solved = solve(m, &g);
  m->e->arguments.count = first;
  return is_solved;
}

static const rtrs_shape *shape_under(const matcher *m, const pattern_node *node, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(m->e, term);
  const rtrs_shape *shape = RTRS_SHAPE(m->system, symbol);
  return symbol == node->symbol || shape->source == node->symbol ? shape : NULL;
}

static int match_free(matcher *m, const pattern_node *node, size_t subject, const goal *next) {
  rtrs_engine *e = m->e;
  const size_t first = e->arguments.count, count = node->child_count;
  size_t i, way;
  for (way = 0; way < (node->is_commutative && count == 2 ? 2U : 1U); ++way) {
    if (!shape_under(m, node, TERM(m, subject))) break;
    for (i = 0; i < count; ++i) RTRS_PUSH(e, rtrs_view_argument(e, TERM(m, subject), i ^ way));
    if (match_children(m, node, first, next)) return 1;
  }
  for (way = 0; way < 2; ++way) {
    if (!node->identity_on[way]) continue;
    for (i = 0; i < 2; ++i) {
      RTRS_PUSH(e, i == way ? m->p->terms.words[node->identity] : TERM(m, subject));
    }
    if (match_children(m, node, first, next)) return 1;
  }
  return 0;
}

static int match(matcher *m, const pattern_node *node, size_t subject, const goal *next) {
  rtrs_engine *e = m->e;
  const size_t first = e->arguments.count;
  rtrs_word term = TERM(m, subject);
  size_t i;
  if (node->form == GROUND) return is_term(m, node->value, term) && solve(m, next);
  if (node->form == VARIABLE) return bind(m, node, term, next);
  if (node->form == SUCCESSOR && rtrs_primitive_int_lt(&e->machine, NO, term, YES, NO) == YES) {
    RTRS_PUSH(e, rtrs_primitive_int_sub(&e->machine, term, RTRS_SMALL(1)));
    return match_children(m, node, first, next);
  }
  if (node->form < SEQUENCE) return match_free(m, node, subject, next);
  if (shape_under(m, node, term)) {
    if (shape_under(m, node, term)->is_chain) term = rtrs_view_argument(e, term, 0);
    for (i = 0; i < rtrs_view_arity(e, term); ++i) RTRS_PUSH(e, rtrs_view_argument(e, term, i));
  } else if (node->symbol == RTRS_SYMBOL_LIST) {
    return 0;
  } else if (!is_term(m, node->identity, term)) {
    RTRS_PUSH(e, term);
  }
  return match_children(m, node, first, next);
}

/* ---- Runs ---- */

/* MOVES. Gives a run the operands from `first` up to `end` that have this owner. */
static int bind_run(matcher *m, const goal *g, size_t first, size_t end, unsigned owner,
                    const goal *next) {
  rtrs_engine *e = m->e;
  const pattern_node *run = &m->p->nodes[g->node->first_child + g->child];
  const size_t base = e->arguments.count;
  size_t count;
  rtrs_word value = YES;
  for (; first < end; ++first) {
    if (m->p->owners[first] == owner) RTRS_PUSH(e, TERM(m, first));
  }
  count = e->arguments.count - base;
  if (count >= run->fewest && m->p->variables[run->value].is_wanted) {
    if (g->node->symbol == RTRS_SYMBOL_LIST) {
      value = rtrs_list_from_words(e, count, e->arguments.words + base);
    } else {
      while (e->arguments.count > base + 1) rtrs_apply(e, g->node->symbol);
      value = count ? TERM(m, base) : m->p->terms.words[g->node->identity];
    }
  }
  e->arguments.count = base;
  return count >= run->fewest && bind(m, run, value, next);
}

static int match_in_sequence(matcher *m, const goal *g, const pattern_node *child, goal *rest) {
  const int is_last = rest->child == g->node->child_count;
  if (!child->is_run) return rest->first++ < g->end && match(m, child, g->first, rest);
  for (rest->first = is_last ? g->end : g->first; rest->first <= g->end; ++rest->first) {
    if (bind_run(m, g, g->first, rest->first, 0, rest)) return 1;
  }
  return 0;
}

/* Counts in binary through the sets of the operands that are free or have this owner. */
static int next_subset(unsigned *owners, const goal *g, unsigned owner) {
  size_t i;
  for (i = g->first; i < g->end; ++i) {
    if (owners[i] != 0 && owners[i] != owner) continue;
    if ((owners[i] ^= owner) != 0) return 1;
  }
  return 0;
}

static int match_in_multiset(matcher *m, const goal *g, const pattern_node *child, goal *rest) {
  const unsigned owner = (unsigned)rest->child;
  size_t i;
  if (child->is_run && rest->child == g->node->child_count) {
    return bind_run(m, g, g->first, g->end, 0, g->next);
  }
  if (child->is_run) {
    do {
      if (bind_run(m, g, g->first, g->end, owner, rest)) return 1;
    } while (next_subset(m->p->owners, g, owner));
    return 0;
  }
  for (i = g->first; i < g->end; ++i) {
    if (m->p->owners[i] != 0) continue;
    m->p->owners[i] = owner;
    if (match(m, child, i, rest)) return 1;
    m->p->owners[i] = 0;
  }
  return 0;
}

static int solve(matcher *m, const goal *g) {
  const pattern_node *child;
  goal rest;
  RTRS_POLL(&m->e->machine);
  if (!g) return finish(m);
  if (g->child == g->node->child_count) {
    const size_t taken = g->node->form == MULTISET ? g->child : 0;
    return g->first + taken == g->end && solve(m, g->next);
  }
  child = &m->p->nodes[g->node->first_child + g->child];
  rest = *g;
  ++rest.child;
  return (g->node->form == MULTISET ? match_in_multiset : match_in_sequence)(m, g, child, &rest);
}

int rtrs_match_pattern(rtrs_engine *e, rtrs_pattern *pattern, rtrs_acceptor *accept, void *data) {
  matcher m;
  size_t i;
  m.e = e;
  m.system = &rtrs_stepping_of(e)->system;
  m.p = pattern;
  m.accept = accept;
  m.data = data;
  for (i = 0; i < pattern->variable_count; ++i)
    pattern->terms.words[pattern->variables[i].value] = 0;
  return match(&m, pattern->nodes, TOP(&m), NULL);
}
