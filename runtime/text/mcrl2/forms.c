/* How the library's terms print. An input term's binder shows its body as it was written, so some
   of these forms are of calls that no normal form holds. */
#include <string.h>

#include "mcrl2/closures.h"
#include "text/mcrl2/operators.h"
#include "text/mcrl2/tasks.h"

#define PART(p, term, index) rtrs_as_written(rtrs_view_argument((p)->e, term, index))

static void put(const printing *p, const char *text) { rtrs_output_text(p->e, p->out, text); }

/* Of the terms on top of the argument stack, where it stays until all is printed. */
static rtrs_word kept_list(const printing *p, size_t count) {
  const rtrs_word list = rtrs_build_from_stack(p->e, RTRS_SYMBOL_LIST, count);
  RTRS_PUSH(p->e, list);
  return list;
}

/* ---- Sets and bags ---- */

static void plan_braces(printing *p, rtrs_word list, int is_bag) {
  const size_t count = rtrs_view_arity(p->e, list);
  rtrs_plan_text(p, is_bag && count == 0 ? ":}" : "}");
  rtrs_plan_parts(p, list, 0, count);
  if (is_bag && count > 0) p->tasks[p->count - 1].kind = TASK_PAIRS;
  rtrs_plan_text(p, "{");
}

/* The elements outside a finite collection join those within. Beside another they print as a sum.
 */
static void print_collection(printing *p, rtrs_word term, int is_bag, unsigned least_precedence) {
  size_t count = 0, i;
  rtrs_word list;
  for (; rtrs_role_of(p->l, term) == (is_bag ? RTRS_ROLE_BAG_WITH : RTRS_ROLE_SET_WITH);
       term = PART(p, term, i)) {
    for (i = 0; i <= (size_t)is_bag; ++i, ++count) RTRS_PUSH(p->e, PART(p, term, i));
  }
  if (rtrs_role_of(p->l, term) != (is_bag ? RTRS_ROLE_BAG : RTRS_ROLE_SET)) {
    const unsigned of_sum = 10;
    p->is_infix = 1;
    rtrs_enclose(p, of_sum, least_precedence);
    rtrs_plan_operand(p, term, of_sum + 1);
    rtrs_plan_text(p, " + ");
  } else {
    list = PART(p, term, 0);
    for (i = 0; i < rtrs_view_arity(p->e, list); ++i, ++count) {
      const rtrs_word element = PART(p, list, i);
      const int is_entry = is_bag && rtrs_role_of(p->l, element) == RTRS_ROLE_ENTRY;
      RTRS_PUSH(p->e, is_entry ? PART(p, element, 0) : element);
      if (is_entry) RTRS_PUSH(p->e, PART(p, element, 1));
      count += (size_t)is_entry;
    }
  }
  plan_braces(p, kept_list(p, count), is_bag);
}

/* ---- Binders ---- */

/* Each variable is a list of its name and its sort. */
static int are_variables(const printing *p, rtrs_word list) {
  size_t i = rtrs_view_arity(p->e, list);
  while (i > 0 && rtrs_view_arity(p->e, PART(p, list, i - 1)) == 2) --i;
  return i == 0;
}

/* With the names in the places of its variables; or 0. */
static rtrs_word body_of(const printing *p, rtrs_word code, rtrs_word environment,
                         rtrs_word variables) {
  const size_t count = rtrs_view_arity(p->e, variables);
  rtrs_word body;
  size_t i;
  if (!are_variables(p, variables)) return 0;
  for (i = 0; i < count; ++i) RTRS_PUSH(p->e, PART(p, PART(p, variables, i), 0));
  environment = rtrs_append_lists(p->e, environment, kept_list(p, count));
  body = rtrs_primitive_closure_body(&p->e->machine, code, environment);
  if (body) RTRS_PUSH(p->e, body);
  return body;
}

typedef struct binder_words {
  const char *opener, *separator, *closer;
} binder_words;

static int print_binder(printing *p, rtrs_word function, const binder_words *words,
                        unsigned least_precedence) {
  const unsigned symbol = rtrs_view_symbol(p->e, function);
  const enum rtrs_role role = ROLE_OF_SYMBOL(p->l, symbol);
  const char *text = role == RTRS_ROLE_LAMBDA ? rtrs_role_text(p->l, symbol) : "";
  const char *template_body = strchr(text, ';');
  const rtrs_word variables = role == RTRS_ROLE_CLOSURE ? PART(p, function, 2) : 0;
  const rtrs_word body =
      variables ? body_of(p, PART(p, function, 0), PART(p, function, 1), variables) : 0;
  size_t i;
  if (!body && !template_body) return 0;
  p->is_infix = 1;
  if (!words->closer[0]) rtrs_enclose(p, BINDER_PRECEDENCE, least_precedence);
  put(p, words->opener);
  rtrs_plan_text(p, words->closer);
  if (template_body) {
    rtrs_output_bytes(p->e, p->out, text, (size_t)(template_body - text));
    put(p, words->separator);
    rtrs_plan_task(p, TASK_TEMPLATE, function)->text = template_body + 1;
    return 1;
  }
  rtrs_plan_operand(p, body, BINDER_PRECEDENCE);
  for (i = rtrs_view_arity(p->e, variables); i-- > 0;) {
    rtrs_plan_text(p, i + 1 == rtrs_view_arity(p->e, variables) ? words->separator : ", ");
    rtrs_plan_operand(p, PART(p, PART(p, variables, i), 1), 0);
    rtrs_plan_text(p, ": ");
    rtrs_plan_operand(p, PART(p, PART(p, variables, i), 0), 0);
  }
  return 1;
}

static int print_where(printing *p, rtrs_word term, unsigned least_precedence) {
  const rtrs_word values = PART(p, term, 1), variables = PART(p, term, 3);
  const rtrs_word body = body_of(p, PART(p, term, 0), PART(p, term, 2), variables);
  size_t i = rtrs_view_arity(p->e, variables);
  if (!body || i != rtrs_view_arity(p->e, values)) return 0;
  rtrs_enclose(p, WHERE_PRECEDENCE, least_precedence);
  rtrs_plan_text(p, " end");
  while (i-- > 0) {
    rtrs_plan_operand(p, PART(p, values, i), BINDER_PRECEDENCE);
    rtrs_plan_text(p, " = ");
    rtrs_plan_operand(p, PART(p, PART(p, variables, i), 0), 0);
    rtrs_plan_text(p, i > 0 ? ", " : " whr ");
  }
  rtrs_plan_operand(p, body, BINDER_PRECEDENCE + 1);
  return 1;
}

/* ---- The rest ---- */

static int print_application(printing *p, rtrs_word function, rtrs_word arguments) {
  rtrs_plan_text(p, ")");
  rtrs_plan_parts(p, arguments, 0, rtrs_view_arity(p->e, arguments));
  rtrs_plan_text(p, "(");
  rtrs_plan_operand(p, function, ATOM_PRECEDENCE);
  return 1;
}

static int print_update(printing *p, rtrs_word term) {
  rtrs_plan_text(p, "]");
  rtrs_plan_operand(p, PART(p, term, 2), 0);
  rtrs_plan_text(p, " -> ");
  rtrs_plan_operand(p, PART(p, term, 1), BINDER_PRECEDENCE + 1);
  rtrs_plan_text(p, "[");
  rtrs_plan_operand(p, PART(p, term, 0), ATOM_PRECEDENCE);
  return 1;
}

static int print_comparison(printing *p, rtrs_word term, unsigned least_precedence) {
  static const char *const tokens[] = {"==", "!=", "<", "<=", ">", ">=", "in", "in"};
  const rtrs_word number = PART(p, term, 3);
  if (!RTRS_IS_SMALL(number) || number > RTRS_SMALL(RTRS_MCRL2_IN_SET)) return 0;
  rtrs_print_operator(p, tokens[RTRS_SMALL_VALUE(number)], PART(p, term, 0), PART(p, term, 1),
                      least_precedence);
  return 1;
}

int rtrs_print_library_form(printing *p, rtrs_word term, unsigned least_precedence) {
  static const binder_words lambda = {"lambda ", ". ", ""}, comprehension = {"{ ", " | ", " }"},
                            exists = {"exists ", ". ", ""}, forall = {"forall ", ". ", ""};
  const enum rtrs_role role = rtrs_role_of(p->l, term);
  rtrs_word wanted;
  switch (role) {
    case RTRS_ROLE_SET:
    case RTRS_ROLE_SET_WITH:
    case RTRS_ROLE_BAG:
    case RTRS_ROLE_BAG_WITH:
      print_collection(p, term, role >= RTRS_ROLE_BAG, least_precedence);
      return 1;
    case RTRS_ROLE_SET_OF:
    case RTRS_ROLE_BAG_OF:
      plan_braces(p, PART(p, term, 0), role == RTRS_ROLE_BAG_OF);
      return 1;
    case RTRS_ROLE_SET_WHERE:
    case RTRS_ROLE_BAG_WHERE:
      return print_binder(p, PART(p, term, 0), &comprehension, least_precedence);
    case RTRS_ROLE_QUANTIFY:
    case RTRS_ROLE_UNSETTLED:
      wanted = PART(p, term, role == RTRS_ROLE_QUANTIFY ? 3 : 2);
      return print_binder(p, PART(p, term, 0),
                          rtrs_view_symbol(p->e, wanted) == p->l->truth ? &exists : &forall,
                          least_precedence);
    case RTRS_ROLE_LAMBDA:
    case RTRS_ROLE_CLOSURE:
      return (p->is_infix || role == RTRS_ROLE_CLOSURE) &&
             print_binder(p, term, &lambda, least_precedence);
    case RTRS_ROLE_LET:
      return print_where(p, term, least_precedence);
    case RTRS_ROLE_APPLY:
    case RTRS_ROLE_APPLY_TO:
      return print_application(p, PART(p, term, role != RTRS_ROLE_APPLY),
                               PART(p, term, role == RTRS_ROLE_APPLY));
    case RTRS_ROLE_UPDATE:
      return p->is_infix && print_update(p, term);
    case RTRS_ROLE_COMPARE:
      return print_comparison(p, term, least_precedence);
    case RTRS_ROLE_RATIO:
      if (p->is_infix) return 0;
      rtrs_plan_operand(p, PART(p, term, 1), 0);
      rtrs_plan_text(p, "/");
      rtrs_plan_operand(p, PART(p, term, 0), 0);
      return 1;
    default:
      return 0;
  }
}
