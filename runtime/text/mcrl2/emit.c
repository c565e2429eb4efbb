/* From checked nodes to term code. What has no symbol of its own becomes a call of the library, and
   the body of a binder becomes the code of "mcrl2/closures.h". */
#include <string.h>

#include "mcrl2/closures.h"
#include "text/mcrl2/steps.h"
#include "text/reader.h"

static void emit_number(const reading *g, ptrdiff_t number) {
  rtrs_emit_value(g->e, RTRS_SMALL(number));
}
static void emit_list(const reading *g, unsigned count) {
  rtrs_emit_symbol(g->e, RTRS_OP_LIST, count);
}

static void emit_tag(const reading *g, ptrdiff_t tag, unsigned count) {
  emit_number(g, tag);
  emit_list(g, count + 1);
}

/* These three finish a part of the node `n`, as a term or as code. */

static void finish_list(const reading *g, const node *n, unsigned count) {
  if (n->is_code) {
    emit_tag(g, RTRS_SYMBOL_LIST, count);
  } else {
    emit_list(g, count);
  }
}

static void finish_call(const reading *g, const node *n, unsigned symbol) {
  if (n->is_code) {
    emit_tag(g, (ptrdiff_t)symbol, rtrs_symbol_info_of(g->e, symbol)->arity);
  } else {
    rtrs_emit_symbol(g->e, RTRS_OP_APPLY, symbol);
  }
}

static void finish_value(const reading *g, const node *n) {
  if (n->is_code) emit_tag(g, CODE_QUOTE, 1);
}

static void finish_role(const reading *g, const node *n, enum rtrs_role role) {
  rtrs_mcrl2_need(g, role, n->place, "functions as values");
  finish_call(g, n, g->l->symbols[role]);
}

/* ---- Binders ---- */

static void emit_text(const reading *g, unsigned place, size_t size) {
  const char *text = RTRS_TEXT_AT(g->source, place);
  while (size > 0 && strchr(" \t\r\n", text[size - 1])) --size;
  rtrs_emit_value(g->e, rtrs_string_from_bytes(g->e, text, size));
}

/* A list with the type of each variable, or with its name and sort as they were written. */
static void emit_variables(const reading *g, const node *n, int as_types) {
  const variable *variables = g->r->variables;
  unsigned count = 0, *order = NULL, i;
  for (i = n->operand; i != NO_VARIABLE; i = variables[i].previous) {
    order = rtrs_mcrl2_stack(g, count + 1, sizeof *order);
    order[count++] = i;
  }
  for (i = count; i-- > 0;) {
    const variable *v = &variables[order[i]];
    if (as_types) {
      emit_number(g, (ptrdiff_t)v->type);
      continue;
    }
    emit_text(g, v->place, v->size);
    emit_text(g, v->sort_place, v->sort_size);
    emit_list(g, 2);
  }
  emit_list(g, count);
  finish_value(g, n);
}

static void emit_place(const reading *g, const node *n) {
  char text[RTRS_PLACE_TEXT_SIZE];
  rtrs_describe_place(g->source, n->place, text);
  rtrs_emit_value(g->e, rtrs_string_from_bytes(g->e, text, strlen(text)));
  finish_value(g, n);
}

static void emit_binder(const reading *g, const node *n) {
  if (n->kind == NODE_WHERE) finish_list(g, n, n->count - 1);
  if (n->is_code) {
    emit_tag(g, CODE_ENVIRONMENT, 0);
  } else {
    emit_list(g, 0);
  }
  emit_variables(g, n, 0);
  finish_role(g, n, n->kind == NODE_WHERE ? RTRS_ROLE_LET : RTRS_ROLE_CLOSURE);
  if (n->kind == NODE_COMPREHENSION) {
    emit_number(g, (ptrdiff_t)g->r->variables[n->operand].type);
    finish_role(g, n,
                FORM_OF(g->l, n->type) == FORM_BAG ? RTRS_ROLE_BAG_WHERE : RTRS_ROLE_SET_WHERE);
  } else if (n->kind == NODE_FORALL || n->kind == NODE_EXISTS) {
    const unsigned wanted = n->kind == NODE_EXISTS ? g->l->truth : g->l->falsity;
    emit_variables(g, n, 1);
    emit_place(g, n);
    finish_call(g, n, wanted);
    finish_role(g, n, RTRS_ROLE_QUANTIFY);
  }
}

/* ---- Other nodes ---- */

/* As in an equation, a comparison that may have to enumerate is told the sort. */
static void emit_symbol(const reading *g, const node *n) {
  const int comparison = (int)ROLE_OF_SYMBOL(g->l, n->operand) - RTRS_ROLE_EQUAL;
  if (comparison >= 0 && comparison <= RTRS_MCRL2_IN_SET && g->l->symbols[RTRS_ROLE_COMPARE]) {
    const rtrs_type type = rtrs_mcrl2_first_part(g, n)->wanted;
    const int orders = comparison >= RTRS_MCRL2_LESS && comparison <= RTRS_MCRL2_AT_LEAST;
    if (rtrs_contents_of(g->l, type) & IS_EXTENSIONAL &&
        (!orders || FORM_OF(g->l, type) > FORM_LIST)) {
      emit_number(g, (ptrdiff_t)type);
      emit_number(g, comparison);
      finish_role(g, n, RTRS_ROLE_COMPARE);
      return;
    }
  }
  finish_call(g, n, n->operand);
}

static void emit_variable(const reading *g, const node *n) {
  if (n->count > 0) finish_list(g, n, n->count);
  if (n->kind == NODE_BOUND_VARIABLE) {
    emit_number(g, (ptrdiff_t)g->r->variables[n->operand].level);
    emit_tag(g, CODE_VARIABLE, 1);
  } else {
    rtrs_emit_symbol(g->e, RTRS_OP_BUILD, n->operand);
    finish_value(g, n);
  }
  if (n->count > 0) finish_role(g, n, RTRS_ROLE_APPLY_TO);
}

static void emit_node(const reading *g, const node *n) {
  switch (n->kind) {
    case NODE_SYMBOL:
      emit_symbol(g, n);
      break;
    case NODE_FREE_VARIABLE:
    case NODE_BOUND_VARIABLE:
      emit_variable(g, n);
      break;
    case NODE_INTEGER:
      rtrs_emit_value(g->e,
                      rtrs_integer_from_text(g->e, RTRS_TEXT_AT(g->source, n->place), n->operand));
      break;
    case NODE_LIST:
    case NODE_SET:
    case NODE_BAG:
      finish_list(g, n, n->count);
      if (n->kind != NODE_LIST)
        finish_role(g, n, n->kind == NODE_SET ? RTRS_ROLE_SET_OF : RTRS_ROLE_BAG_OF);
      break;
    case NODE_APPLY:
      finish_list(g, n, n->count - 1);
      finish_role(g, n, RTRS_ROLE_APPLY);
      break;
    case NODE_UPDATE:
      finish_role(g, n, RTRS_ROLE_UPDATE);
      break;
    default:
      emit_binder(g, n);
  }
}

void rtrs_mcrl2_emit(const reading *g) {
  const node *n;
  for (n = g->r->nodes; n < g->r->nodes + g->r->count; ++n) {
    emit_node(g, n);
    if (n->conversion) finish_call(g, n, n->conversion);
    if (n->is_inner_body) emit_tag(g, CODE_QUOTE, 1);
  }
}
