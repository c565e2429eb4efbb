/* Two walks over the nodes. Upwards each gets the type that its parts give it, or TYPE_ANY if that
   leaves a choice. Downwards its place settles which declaration it means. */
#include "text/sorts.h"

#include <stdio.h>
#include <string.h>

#include "text/mcrl2/overloads.h"
#include "text/names.h"

/* ---- Errors ---- */

static const char *subject(const reading *g, const node *n, rtrs_quoted *quoted) {
  static const char *const others[] = {"this number",        "this list",        "this set",
                                       "this bag",           "this application", "this update",
                                       "this lambda",        "this forall",      "this exists",
                                       "this comprehension", "this whr"};
  const char *name;
  if (n->kind >= NODE_INTEGER) return others[n->kind - NODE_INTEGER];
  if (n->kind == NODE_BOUND_VARIABLE) {
    return rtrs_quote(quoted, RTRS_TEXT_AT(g->source, n->place), g->r->variables[n->operand].size);
  }
  name = rtrs_symbol_info_of(g->e, n->operand)->name;
  return rtrs_quote(quoted, name, 1 + strcspn(name + 1, "@"));
}

static void refuse_sort(const reading *g, const node *n) {
  char actual[TYPE_NAME_SIZE], wanted[TYPE_NAME_SIZE];
  rtrs_quoted name;
  rtrs_source_error(g->e, g->source, n->place, "%s has sort %s, but %s is wanted here",
                    subject(g, n, &name), rtrs_type_name(g->l, n->type, actual),
                    rtrs_type_name(g->l, n->wanted, wanted));
}

static void want(const reading *g, node *n, rtrs_type type) {
  n->wanted = type;
  if (rtrs_cost_of_fit(&g->l->types, n->type, type) >= MISFIT) refuse_sort(g, n);
}

/* ---- Calls and enumerations ---- */

static int has_declarations(const node *n) {
  return n->kind == NODE_SYMBOL || (n->kind >= NODE_LIST && n->kind <= NODE_BAG);
}

static void tell_parts(const reading *g, node *n, const meaning *m) {
  const rtrs_type parameter =
      rtrs_widen_parameter(&g->l->types, m->parameter, rtrs_mcrl2_declared(g, n, m, 0), n->wanted);
  node *part = n;
  unsigned i;
  for (i = n->count; i > 0; --i) {
    part = i == n->count ? n - 1 : PART_BEFORE(g->r, part);
    want(g, part, rtrs_instantiate(&g->l->types, rtrs_mcrl2_declared(g, n, m, i), parameter));
  }
}

static void choose_or_refuse(const reading *g, node *n, choice *made) {
  rtrs_quoted name;
  rtrs_mcrl2_choose(g, n, made);
  if (made->best.cost < MISFIT) return;
  if (made->count == 1) tell_parts(g, n, &made->best);
  rtrs_source_error(g->e, g->source, n->place, "no declaration of %s fits the sorts here",
                    subject(g, n, &name));
}

/* ---- Functions as values ---- */

static int is_function(const reading *g, rtrs_type type) {
  return FORM_OF(g->l, type) == FORM_FUNCTION;
}

/* The type after `count` arguments; TYPE_ANY if that is not known. */
static rtrs_type result_after(const reading *g, const node *function, rtrs_type type,
                              unsigned count) {
  char text[TYPE_NAME_SIZE];
  const rtrs_type whole = type;
  rtrs_quoted name;
  for (; count > 0 && type != TYPE_ANY; --count, type = TYPE_INFO(g->l, type)->second) {
    if (is_function(g, type)) continue;
    rtrs_source_error(g->e, g->source, function->place, "%s has sort %s, so it can't take %s",
                      subject(g, function, &name), rtrs_type_name(g->l, whole, text),
                      type == whole ? "an argument" : "so many arguments");
  }
  return type;
}

static void tell_arguments(const reading *g, node *n, rtrs_type function, unsigned count) {
  node *part = n;
  unsigned i;
  for (i = count; i > 0 && function != TYPE_ANY; --i) {
    part = i == count ? n - 1 : PART_BEFORE(g->r, part);
    want(g, part, TYPE_INFO(g->l, result_after(g, n, function, i - 1))->first);
  }
}

/* What an overloaded function must be, for the last `count` parts and that result. */
static rtrs_type function_from(const reading *g, const node *n, unsigned count, rtrs_type result) {
  const node *part = n - 1;
  for (; count > 0 && TYPE_INFO(g->l, result)->depth < DEEPEST_SORT; --count) {
    result = rtrs_make_type(&g->l->types, FORM_FUNCTION, part->type, result);
    part = PART_BEFORE(g->r, part);
  }
  return count > 0 ? TYPE_ANY : result;
}

static rtrs_type type_of_update(const reading *g, const node *n) {
  const node *function = rtrs_mcrl2_first_part(g, n);
  const rtrs_type result = result_after(g, function, function->type, 1);
  const rtrs_type joined = rtrs_join_types(&g->l->types, result, n[-1].type);
  if (function->type == TYPE_ANY || joined == NO_TYPE) return function->type;
  return rtrs_make_type(&g->l->types, FORM_FUNCTION, TYPE_INFO(g->l, function->type)->first,
                        joined);
}

static void settle_update(const reading *g, node *n) {
  node *key = PART_BEFORE(g->r, n - 1), *function = PART_BEFORE(g->r, key);
  const rtrs_type type = is_function(g, n->wanted) ? n->wanted : n->type;
  if (type == TYPE_ANY) {
    function->wanted = rtrs_make_type(&g->l->types, FORM_FUNCTION, key->type, TYPE_ANY);
    return;
  }
  want(g, function, type);
  want(g, key, TYPE_INFO(g->l, type)->first);
  want(g, n - 1, TYPE_INFO(g->l, type)->second);
}

/* ---- Variables and binders ---- */

static rtrs_type type_of_variable(const reading *g, const node *n) {
  const rtrs_variable_info *declared;
  const char *name;
  if (n->kind == NODE_BOUND_VARIABLE) return g->r->variables[n->operand].type;
  name = rtrs_symbol_info_of(g->e, n->operand)->name;
  declared = rtrs_declared_variable(g->e->machine.program, name, strlen(name));
  return declared ? TYPE_OF_SORT(g->l, declared->sort) : TYPE_ANY;
}

static rtrs_type type_of_binder(const reading *g, const node *n) {
  const variable *variables = g->r->variables;
  rtrs_type type = rtrs_mcrl2_first_part(g, n)->type;
  unsigned i;
  if (n->kind == NODE_FORALL || n->kind == NODE_EXISTS) return g->l->types.boolean;
  if (n->kind == NODE_COMPREHENSION) {
    return rtrs_make_type(&g->l->types, rtrs_number_rank(&g->l->types, type) ? FORM_BAG : FORM_SET,
                          variables[n->operand].type, 0);
  }
  for (i = n->operand; n->kind == NODE_LAMBDA && i != NO_VARIABLE; i = variables[i].previous) {
    type = rtrs_make_type(&g->l->types, FORM_FUNCTION, variables[i].type, type);
  }
  return type;
}

static void settle_binder(const reading *g, const node *n) {
  rtrs_type wanted = n->wanted;
  unsigned i;
  for (i = n->operand; n->kind == NODE_LAMBDA && i != NO_VARIABLE;
       i = g->r->variables[i].previous) {
    wanted = TYPE_INFO(g->l, wanted)->second;
  }
  if (n->kind != NODE_LAMBDA && n->kind != NODE_WHERE) {
    wanted = FORM_OF(g->l, n->type) == FORM_BAG ? TYPE_NAT : g->l->types.boolean;
  }
  want(g, rtrs_mcrl2_first_part(g, n), wanted);
}

/* ---- The walks ---- */

static rtrs_type type_of_numeral(const reading *g, const node *n) {
  const char *text = RTRS_TEXT_AT(g->source, n->place);
  size_t i = *text == '-';
  while (i < n->operand && text[i] == '0') ++i;
  return i == n->operand ? TYPE_NAT : *text == '-' ? TYPE_INT : TYPE_POS;
}

static rtrs_type type_from_parts(const reading *g, node *n) {
  const node *function;
  choice made;
  if (n->kind == NODE_INTEGER) return type_of_numeral(g, n);
  if (n->kind == NODE_UPDATE) return type_of_update(g, n);
  if (n->kind >= NODE_LAMBDA) return type_of_binder(g, n);
  if (n->kind == NODE_APPLY) {
    function = rtrs_mcrl2_first_part(g, n);
    return result_after(g, function, function->type, n->count - 1);
  }
  if (!has_declarations(n)) return result_after(g, n, type_of_variable(g, n), n->count);
  choose_or_refuse(g, n, &made);
  return made.has_rivals ? TYPE_ANY : made.best.result;
}

void rtrs_mcrl2_infer(const reading *g, node *n) {
  if (n->kind >= NODE_LAMBDA &&
      (g->l->types.boolean == NO_TYPE || !g->l->truth || !g->l->falsity)) {
    rtrs_source_error(g->e, g->source, n->place, "this program has no sort Bool");
  }
  if (n->kind == NODE_SET) rtrs_mcrl2_need(g, RTRS_ROLE_SET_OF, n->place, "sets");
  if (n->kind == NODE_BAG) rtrs_mcrl2_need(g, RTRS_ROLE_BAG_OF, n->place, "bags");
  n->type = type_from_parts(g, n);
  if (TYPE_INFO(g->l, n->type)->depth > DEEPEST_SORT &&
      n->type >= g->e->machine.program->sort_count) {
    rtrs_source_error(g->e, g->source, n->place,
                      "sets, bags and functions nest more than %d deep in the sort of this, which "
                      "is the limit",
                      DEEPEST_SORT);
  }
}

/* Gives whether the node's own type must still be fitted to its place. */
static int settle_declaration(const reading *g, node *n) {
  rtrs_quoted name;
  choice made;
  choose_or_refuse(g, n, &made);
  if (made.count == 0) return 0; /* no profile: a polymorphic result is applied */
  if (made.is_tied) {
    rtrs_source_error(g->e, g->source, n->place,
                      "%s is ambiguous: more than one of its declarations fits",
                      subject(g, n, &name));
  }
  if (n->kind != NODE_SYMBOL && TYPE_INFO(g->l, n->wanted)->first != TYPE_ANY) {
    made.best.parameter = TYPE_ANY;
  }
  tell_parts(g, n, &made.best);
  if (n->kind != NODE_SYMBOL) return 0;
  n->operand = made.best.symbol;
  n->type = made.best.result;
  return 1;
}

static void convert(const reading *g, node *n) {
  static const char *const names[] = {"", "Pos", "Nat", "Int"};
  char name[sizeof "Real2Pos"];
  if (rtrs_cost_of_fit(&g->l->types, n->type, n->wanted) < NARROWING) return;
  if (n->kind == NODE_INTEGER || !rtrs_number_rank(&g->l->types, n->type) || n->wanted > TYPE_INT) {
    refuse_sort(g, n);
  }
  (void)sprintf(name, "%.4s2%.3s", n->type > TYPE_INT ? "Real" : "Int", names[n->wanted]);
  n->conversion = rtrs_symbol_find(g->e, name, strlen(name), 1, 0);
}

void rtrs_mcrl2_settle(const reading *g, node *n) {
  if (n->kind >= NODE_LAMBDA) {
    settle_binder(g, n);
  } else if (n->kind == NODE_UPDATE) {
    settle_update(g, n);
  } else if (n->kind == NODE_APPLY) {
    node *function = rtrs_mcrl2_first_part(g, n);
    tell_arguments(g, n, function->type, n->count - 1);
    if (function->type == TYPE_ANY) function->wanted = function_from(g, n, n->count - 1, n->wanted);
    convert(g, n);
  } else if (!has_declarations(n)) {
    if (n->count > 0) tell_arguments(g, n, type_of_variable(g, n), n->count);
    convert(g, n);
  } else if (settle_declaration(g, n)) {
    convert(g, n);
  }
}
