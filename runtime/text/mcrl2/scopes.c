/* Gives names their meanings. The nodes are visited in postfix order, but that the values of a
   `whr` come before its body, which needs their types. */
#include <string.h>

#include "text/mcrl2/steps.h"
#include "text/names.h"
#include "text/sorts.h"

#define MOST_IN_SCOPE 2000

enum visit_kind { ARRIVE, ENTER_SCOPE, LEAVE };

typedef struct visit {
  unsigned node, kind;
} visit;

typedef struct resolution {
  const reading *g;
  visit *visits;
  size_t count;
  unsigned innermost; /* variable in scope */
} resolution;

static void plan(resolution *s, const node *n, enum visit_kind kind) {
  s->visits = rtrs_mcrl2_stack(s->g, s->count + 1, sizeof(visit));
  s->visits[s->count].node = (unsigned)(n - s->g->r->nodes);
  s->visits[s->count++].kind = kind;
}

static int has_name(const reading *g, const variable *v, unsigned place, unsigned size) {
  return v->size == size &&
         memcmp(RTRS_TEXT_AT(g->source, v->place), RTRS_TEXT_AT(g->source, place), size) == 0;
}

static void enter_scope(resolution *s, const node *binder) {
  const reading *g = s->g;
  variable *variables = g->r->variables;
  const node *value = binder - 1;
  unsigned level = s->innermost == NO_VARIABLE ? 0 : variables[s->innermost].level + 1, i, other;
  rtrs_quoted name;
  for (i = binder->operand; i != NO_VARIABLE; i = variables[i].previous) ++level;
  if (level > MOST_IN_SCOPE) {
    rtrs_source_error(g->e, g->source, binder->place,
                      "this binds more than %d variables at once, which is the limit",
                      MOST_IN_SCOPE);
  }
  for (i = binder->operand; i != NO_VARIABLE; i = variables[i].previous) {
    variable *v = &variables[i];
    for (other = v->previous; other != NO_VARIABLE; other = variables[other].previous) {
      if (!has_name(g, &variables[other], v->place, v->size)) continue;
      rtrs_source_error(g->e, g->source, v->place, "%s is bound twice here",
                        rtrs_quote(&name, RTRS_TEXT_AT(g->source, v->place), v->size));
    }
    v->level = --level;
    v->outer = v->previous == NO_VARIABLE ? s->innermost : v->previous;
    if (binder->kind != NODE_WHERE) continue;
    v->type = value->type;
    value = PART_BEFORE(g->r, value);
  }
  s->innermost = binder->operand;
}

static void leave_scope(resolution *s, const node *binder) {
  const variable *variables = s->g->r->variables;
  unsigned first = binder->operand;
  while (variables[first].previous != NO_VARIABLE) first = variables[first].previous;
  s->innermost = variables[first].outer;
}

/* A variable hides a function's name, and a function that can't take the arguments. */
static int is_free_variable(const reading *g, const node *n) {
  const char *name = RTRS_TEXT_AT(g->source, n->place);
  const unsigned symbol = rtrs_symbol_find(g->e, name, n->operand, n->count, 0);
  const rtrs_variable_info *declared;
  if (symbol && symbol < g->l->symbol_end &&
      (n->count > 0 || FORM_OF(g->l, rtrs_declared_type(g->l, symbol, 0)) != FORM_FUNCTION)) {
    return 0;
  }
  declared = rtrs_declared_variable(g->e->machine.program, name, n->operand);
  return declared && (n->count == 0 || FORM_OF(g->l, declared->sort) == FORM_FUNCTION) &&
         (!symbol || strlen(declared->name) == n->operand);
}

static void resolve_symbol(const reading *g, node *n) {
  const char *name = RTRS_TEXT_AT(g->source, n->place);
  int is_variable = n->count == 0;
  rtrs_quoted quoted;
  rtrs_token token;
  token.place = n->place;
  token.size = n->operand;
  token.form = RTRS_BARE_NAME;
  if (name[0] == '/') rtrs_mcrl2_need(g, RTRS_ROLE_RATIO, n->place, "the sort Real");
  n->operand = rtrs_resolve(g->r->resolver, &token, n->count, &is_variable);
  n->kind = is_variable ? NODE_FREE_VARIABLE : NODE_SYMBOL;
  if (ROLE_OF_SYMBOL(g->l, n->operand) == RTRS_ROLE_UPDATE) {
    n->kind = NODE_UPDATE;
  } else if (name[0] == '@' && ROLE_OF_SYMBOL(g->l, n->operand) > RTRS_ROLE_OTHER) {
    rtrs_source_error(g->e, g->source, n->place, "unknown symbol %s",
                      rtrs_quote(&quoted, name, token.size));
  }
}

static void resolve_name(const resolution *s, node *n) {
  const reading *g = s->g;
  const char *name = RTRS_TEXT_AT(g->source, n->place);
  unsigned i;
  for (i = s->innermost; i != NO_VARIABLE; i = g->r->variables[i].outer) {
    const variable *v = &g->r->variables[i];
    /* As in an equation, `n(n)` may call a function. */
    if (!has_name(g, v, n->place, n->operand)) continue;
    if (n->count > 0 && v->type != TYPE_ANY && FORM_OF(g->l, v->type) != FORM_FUNCTION &&
        rtrs_program_symbol_named(g->e, name, n->operand)) {
      break;
    }
    n->kind = NODE_BOUND_VARIABLE;
    n->operand = i;
    return;
  }
  if (is_free_variable(g, n)) {
    n->kind = NODE_FREE_VARIABLE;
    n->operand = rtrs_symbol_intern(g->e, name, n->operand, 0, RTRS_SYMBOL_VARIABLE);
  } else {
    resolve_symbol(g, n);
  }
}

static void arrive(resolution *s, node *n) {
  const node *part = n - 1;
  unsigned count = n->count;
  n->is_code = s->innermost != NO_VARIABLE;
  plan(s, n, LEAVE);
  if (n->kind >= NODE_LAMBDA) {
    node *body = rtrs_mcrl2_first_part(s->g, n);
    rtrs_mcrl2_need(s->g, RTRS_ROLE_CLOSURE, n->place, "the reading of bound variables");
    body->is_inner_body = n->is_code;
    plan(s, body, ARRIVE);
    plan(s, n, ENTER_SCOPE);
    --count;
  }
  while (count-- > 0) {
    plan(s, part, ARRIVE);
    if (count > 0) part = PART_BEFORE(s->g->r, part);
  }
}

void rtrs_mcrl2_resolve(const reading *g) {
  resolution s;
  s.g = g;
  s.count = 0;
  s.innermost = NO_VARIABLE;
  plan(&s, &g->r->nodes[g->r->count - 1], ARRIVE);
  while (s.count > 0) {
    const visit next = s.visits[--s.count];
    node *n = &g->r->nodes[next.node];
    if (next.kind == ARRIVE) arrive(&s, n);
    if (next.kind == ENTER_SCOPE) enter_scope(&s, n);
    if (next.kind != LEAVE) continue;
    if (n->kind >= NODE_LAMBDA) leave_scope(&s, n);
    if (n->kind == NODE_NAME) resolve_name(&s, n);
    rtrs_mcrl2_infer(g, n);
  }
}
