#include <stdlib.h>
#include <string.h>

#include "text/mcrl2/operators.h"
#include "text/mcrl2/tasks.h"
#include "text/printer.h"
#include "values/values.h"

#define KEPT_TASKS ((size_t)1 << 12)

/* ---- Planning ---- */

task *rtrs_plan_task(printing *p, enum task_kind kind, rtrs_word term) {
  task *made;
  if (p->count == p->capacity) {
    p->tasks = rtrs_grow(p->e, p->tasks, &p->capacity, p->count + 1, sizeof *made);
  }
  made = memset(&p->tasks[p->count++], 0, sizeof *made);
  made->kind = (unsigned char)kind;
  made->term = term;
  made->is_infix = (unsigned char)p->is_infix;
  return made;
}

/* The closing brackets of last arguments take one task together. */
void rtrs_plan_text(printing *p, const char *text) {
  task *top = p->count ? &p->tasks[p->count - 1] : NULL;
  if (!top || top->kind != TASK_TEXT || top->text != text) top = rtrs_plan_task(p, TASK_TEXT, 0);
  top->text = text;
  ++top->end;
}

void rtrs_plan_operand(printing *p, rtrs_word term, unsigned precedence) {
  rtrs_plan_task(p, TASK_TERM, term)->precedence = (unsigned char)precedence;
}

void rtrs_plan_parts(printing *p, rtrs_word term, size_t next, size_t end) {
  task *made;
  if (next == end) return;
  made = rtrs_plan_task(p, TASK_PARTS, term);
  made->next = next;
  made->end = end;
}

/* ---- Terms ---- */

void rtrs_enclose(printing *p, unsigned precedence, unsigned least_precedence) {
  if (precedence >= least_precedence) return;
  rtrs_output_char(p->e, p->out, '(');
  rtrs_plan_text(p, ")");
}

void rtrs_print_operator(printing *p, const char *token, rtrs_word left, rtrs_word right,
                         unsigned least_precedence) {
  const rtrs_infix *infix = rtrs_infix_named(token, strlen(token));
  rtrs_enclose(p, infix->precedence, least_precedence);
  rtrs_plan_operand(p, right, infix->precedence + 1U - infix->groups_right);
  rtrs_plan_text(p, " ");
  rtrs_plan_text(p, token);
  rtrs_plan_text(p, " ");
  rtrs_plan_operand(p, left, (unsigned)infix->precedence + infix->groups_right);
}

/* The number of arguments in the brackets that end before argument `end`. A function that gives a
   function has a symbol for each number of arguments, but mCRL2 wants f(a)(b). */
static size_t last_group(const printing *p, const rtrs_symbol_info *info, size_t size, size_t end) {
  unsigned symbol = 0;
  while (!info->role && (symbol = rtrs_symbol_named(p->e, info->name, size, symbol)) != 0) {
    const rtrs_symbol_info *other = rtrs_symbol_info_of(p->e, symbol);
    const enum rtrs_role role = ROLE_OF_SYMBOL(p->l, symbol);
    const char *groups = role == RTRS_ROLE_CURRIED ? rtrs_role_text(p->l, symbol) : "";
    size_t start = 0, group;
    char *rest;
    if (info->profile_count == 0 && other->profile_count > 0 && other->arity > 0 &&
        other->arity < end) {
      return end - other->arity;
    }
    for (; (group = strtoul(groups, &rest, 10)) > 0; start += group, groups = rest) {
      if (start + group == end) return group;
    }
  }
  return end;
}

static void print_call(printing *p, rtrs_word term, unsigned symbol, unsigned least_precedence) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(p->e, symbol);
  const size_t size = info->name[0] ? 1 + strcspn(info->name + 1, "@") : 0; /* f@2 is f */
  const rtrs_infix *infix =
      p->is_infix && info->arity == 2 ? rtrs_infix_named(info->name, size) : NULL;
  size_t end = info->arity;
  if (infix) {
    rtrs_print_operator(p, infix->token, rtrs_view_argument(p->e, term, 0),
                        rtrs_view_argument(p->e, term, 1), least_precedence);
    return;
  }
  if (p->is_infix && end == 1 && size == 1 && strchr("!-#", info->name[0])) {
    rtrs_enclose(p, PREFIX_PRECEDENCE, least_precedence);
    rtrs_plan_operand(p, rtrs_view_argument(p->e, term, 0), ATOM_PRECEDENCE);
    end = 0;
  }
  rtrs_output_bytes(p->e, p->out, info->name, size);
  while (end > 0) {
    const size_t start = p->is_infix ? end - last_group(p, info, size, end) : 0;
    rtrs_plan_text(p, ")");
    rtrs_plan_parts(p, term, start, end);
    end = start;
    if (end > 0) rtrs_plan_text(p, "(");
    if (end == 0) rtrs_output_char(p->e, p->out, '(');
  }
}

/* The only strings are the names and sorts of an input term's bound variables. */
static void print_term(printing *p, rtrs_word term, unsigned least_precedence) {
  const unsigned symbol = rtrs_view_symbol(p->e, term);
  rtrs_string text;
  if (symbol == RTRS_SYMBOL_LIST) {
    rtrs_output_char(p->e, p->out, '[');
    rtrs_plan_text(p, "]");
    rtrs_plan_parts(p, term, 0, rtrs_view_arity(p->e, term));
  } else if (symbol == RTRS_SYMBOL_STRING && rtrs_open_string(&text, term)) {
    rtrs_output_bytes(p->e, p->out, text.bytes, text.size);
  } else if (symbol < RTRS_FIRST_SYMBOL) {
    if (RTRS_IS_INTEGER(term) && rtrs_compare_integers(term, RTRS_SMALL(0)) < 0) {
      rtrs_enclose(p, PREFIX_PRECEDENCE, least_precedence);
    }
    rtrs_print_value(p->e, p->out, term);
  } else if (!rtrs_print_library_form(p, term, least_precedence)) {
    print_call(p, term, symbol, least_precedence);
  }
}

/* ---- Tasks ---- */

static void go_on_with_parts(printing *p, const task *parts) {
  if (parts->next + 1 < parts->end) {
    const int is_pair = parts->kind == TASK_PAIRS && parts->next % 2 == 0;
    *rtrs_plan_task(p, TASK_PARTS, 0) = *parts;
    ++p->tasks[p->count - 1].next;
    rtrs_plan_text(p, p->is_infix ? (is_pair ? ": " : ", ") : (is_pair ? ":" : ","));
  }
  print_term(p, rtrs_as_written(rtrs_view_argument(p->e, parts->term, parts->next)), 0);
}

static void go_on_with_template(printing *p, const task *rest) {
  const size_t size = strcspn(rest->text, "$");
  char *after;
  size_t hole;
  rtrs_output_bytes(p->e, p->out, rest->text, size);
  if (!rest->text[size]) return;
  hole = strtoul(rest->text + size + 1, &after, 10);
  rtrs_plan_task(p, TASK_TEMPLATE, rest->term)->text = after;
  if (hole < rtrs_view_arity(p->e, rest->term)) {
    rtrs_plan_operand(p, rtrs_view_argument(p->e, rest->term, hole), ATOM_PRECEDENCE);
  }
}

static void do_task(printing *p) {
  task next = p->tasks[--p->count];
  p->is_infix = next.is_infix;
  if (next.kind == TASK_TERM) {
    print_term(p, rtrs_as_written(next.term), next.precedence);
  } else if (next.kind == TASK_TEXT) {
    while (next.end-- > 0) rtrs_output_text(p->e, p->out, next.text);
  } else if (next.kind == TASK_TEMPLATE) {
    go_on_with_template(p, &next);
  } else {
    go_on_with_parts(p, &next);
  }
}

/* The terms that tasks hold are parts of those on the argument stack. */
void rtrs_print_mcrl2(rtrs_engine *e, rtrs_output *out, rtrs_word term, int infix) {
  rtrs_mcrl2 *l = RTRS_MCRL2(e);
  const size_t base = e->arguments.count;
  printing *p;
  if (!infix && !l->symbols[RTRS_ROLE_SET] && !l->symbols[RTRS_ROLE_RATIO] &&
      !l->symbols[RTRS_ROLE_QUANTIFY]) {
    rtrs_print_term(e, out, term);
    return;
  }
  p = RTRS_SLOT(e, RTRS_SLOT_MCRL2_PRINTER, printing, NULL);
  p->l = l;
  p->e = e;
  p->out = out;
  p->count = 0;
  p->is_infix = infix;
  RTRS_PUSH(e, term);
  rtrs_plan_operand(p, term, 0);
  while (p->count > 0) do_task(p);
  e->arguments.count = base;
  if (p->capacity > KEPT_TASKS) {
    rtrs_free(e, p->tasks);
    p->tasks = NULL;
    p->capacity = 0;
  }
}
