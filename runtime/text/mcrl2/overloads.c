#include "text/mcrl2/overloads.h"

#include <string.h>

#include "sorts/order.h"

/* The compiler gives the further meanings of `f` the names `f@2`, `f@3`, ..., the user's first. */
static void link_overloads(const reading *g) {
  const unsigned end = g->l->symbol_end;
  unsigned *next = rtrs_malloc(g->e, end * sizeof(unsigned)), symbol;
  memset(next, 0, end * sizeof(unsigned));
  for (symbol = end; symbol-- > RTRS_FIRST_SYMBOL;) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(g->e, symbol);
    const char *mark = strrchr(info->name, '@');
    unsigned first;
    if (!mark || mark == info->name || info->flags & RTRS_SYMBOL_HIDDEN) continue;
    first = rtrs_symbol_find(g->e, info->name, (size_t)(mark - info->name), info->arity, 0);
    if (!first || first >= end) continue;
    next[symbol] = next[first];
    next[first] = symbol;
  }
  g->r->next_overload = next;
}

rtrs_type rtrs_mcrl2_declared(const reading *g, const node *n, const meaning *m,
                              unsigned position) {
  if (m->profile) return TYPE_OF_SORT(g->l, m->profile[position]);
  if (position > 0) return n->kind == NODE_BAG && position % 2 == 0 ? TYPE_NAT : TYPE_ANY;
  return rtrs_make_type(&g->l->types,
                        n->kind == NODE_LIST  ? FORM_LIST
                        : n->kind == NODE_SET ? FORM_FSET
                                              : FORM_FBAG,
                        TYPE_ANY, 0);
}

static void weigh(const reading *g, const node *n, meaning *m) {
  rtrs_mcrl2 *l = g->l;
  const node *part = n;
  unsigned i;
  m->parameter = TYPE_ANY;
  for (i = n->count; i > 0; --i) {
    part = i == n->count ? n - 1 : PART_BEFORE(g->r, part);
    m->parameter =
        rtrs_widen_parameter(&l->types, m->parameter, rtrs_mcrl2_declared(g, n, m, i), part->type);
  }
  m->result = rtrs_instantiate(&l->types, rtrs_mcrl2_declared(g, n, m, 0), m->parameter);
  m->cost = rtrs_cost_of_fit(&l->types, m->result, n->wanted) / 2;
  if (m->cost >= MISFIT / 2) m->cost = MISFIT;
  for (i = n->count; i > 0; --i) {
    part = i == n->count ? n - 1 : PART_BEFORE(g->r, part);
    m->cost += rtrs_cost_of_fit(
        &l->types, part->type,
        rtrs_instantiate(&l->types, rtrs_mcrl2_declared(g, n, m, i), m->parameter));
  }
}

/* In a tie the library gives way, to the user and to its own earlier parts. */
static void consider(const reading *g, const node *n, meaning *m, choice *made) {
  const int gives_way = ROLE_OF_SYMBOL(g->l, m->symbol) >= RTRS_ROLE_OTHER;
  weigh(g, n, m);
  if (made->count++ > 0) {
    made->has_rivals |= m->cost < MISFIT && made->best.cost < MISFIT &&
                        rtrs_join_types(&g->l->types, m->result, made->best.result) == NO_TYPE;
    if (m->cost > made->best.cost) return;
    if (m->cost >= made->best.cost) {
      made->is_tied |= m->symbol != made->best.symbol && !gives_way;
      return;
    }
  }
  made->best = *m;
  made->is_tied = 0;
}

void rtrs_mcrl2_choose(const reading *g, const node *n, choice *made) {
  meaning m;
  memset(made, 0, sizeof *made);
  memset(&m, 0, sizeof m);
  if (n->kind != NODE_SYMBOL) {
    consider(g, n, &m, made);
    return;
  }
  if (!g->r->next_overload) link_overloads(g);
  for (m.symbol = n->operand; m.symbol; m.symbol = g->r->next_overload[m.symbol]) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(g->e, m.symbol);
    size_t i;
    for (i = 0; i < info->profile_count; ++i) {
      m.profile = RTRS_PROFILE(g->e->machine.program, info, i);
      consider(g, n, &m, made);
    }
  }
}
