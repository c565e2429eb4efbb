#include "text/mcrl2/fit.h"

#include <string.h>

static int is_container(const rtrs_mcrl2 *l, rtrs_type type) {
  return FORM_OF(l, type) >= FORM_LIST;
}

/* Whether `a` is `b` but for an unknown sort at the bottom of its lists. */
static int covers(const rtrs_type_info *a, const rtrs_type_info *b) {
  return a->base == TYPE_ANY && a->lists <= b->lists;
}

/* FORM_NAMED if there is none. */
static enum rtrs_type_form common_form(const rtrs_type_info *a, const rtrs_type_info *b) {
  const unsigned lower = a->form < b->form ? a->form : b->form, upper = a->form + b->form - lower;
  const int are_alike = lower == upper || (lower == FORM_FSET && upper == FORM_SET) ||
                        (lower == FORM_FBAG && upper == FORM_BAG);
  return are_alike ? (enum rtrs_type_form)upper : FORM_NAMED;
}

double rtrs_cost_of_fit(const rtrs_mcrl2 *l, rtrs_type actual, rtrs_type wanted) {
  const rtrs_type_info *a = TYPE_INFO(l, actual), *w = TYPE_INFO(l, wanted);
  const unsigned from = rtrs_number_rank(l, actual), to = rtrs_number_rank(l, wanted);
  if (actual == wanted || covers(a, w) || covers(w, a)) return 0;
  if (from && to) return from < to ? to - from : NARROWING + from - to;
  if (a->lists != w->lists || w->form == FORM_NAMED || common_form(a, w) != w->form) return MISFIT;
  if (a->lists > 0) return rtrs_cost_of_fit(l, a->base, w->base);
  if (a->form != FORM_FUNCTION)
    return (a->form != w->form) + rtrs_cost_of_fit(l, a->first, w->first);
  return rtrs_cost_of_fit(l, w->first, a->first) + rtrs_cost_of_fit(l, a->second, w->second);
}

rtrs_type rtrs_join_types(rtrs_mcrl2 *l, rtrs_type a, rtrs_type b) {
  const rtrs_type_info one = *TYPE_INFO(l, a), other = *TYPE_INFO(l, b);
  const enum rtrs_type_form form = common_form(&one, &other);
  rtrs_type first, second;
  unsigned i;
  if (a == b || covers(&other, &one)) return a;
  if (covers(&one, &other)) return b;
  if (rtrs_number_rank(l, a) && rtrs_number_rank(l, b)) return a < b ? b : a;
  if (form == FORM_NAMED || one.lists != other.lists) return NO_TYPE;
  if (form == FORM_LIST) {
    first = rtrs_join_types(l, one.base, other.base);
    if (first == one.base || first == other.base) return first == one.base ? a : b;
    for (i = 0; first != NO_TYPE && i < one.lists; ++i) first = rtrs_make_type(l, form, first, 0);
    return first;
  }
  first = rtrs_join_types(l, one.first, other.first);
  second = rtrs_join_types(l, one.second, other.second);
  return first == NO_TYPE || second == NO_TYPE ? NO_TYPE : rtrs_make_type(l, form, first, second);
}

rtrs_type rtrs_widen_parameter(rtrs_mcrl2 *l, rtrs_type known, rtrs_type pattern,
                               rtrs_type actual) {
  for (; is_container(l, pattern) && is_container(l, actual);
       actual = TYPE_INFO(l, actual)->first) {
    pattern = TYPE_INFO(l, pattern)->first;
  }
  if (pattern != TYPE_ANY) return known;
  actual = rtrs_join_types(l, known, actual);
  return actual == NO_TYPE ? known : actual;
}

/* The library's patterns have at most one container. */
rtrs_type rtrs_instantiate(rtrs_mcrl2 *l, rtrs_type pattern, rtrs_type parameter) {
  if (pattern == TYPE_ANY) return parameter;
  if (!is_container(l, pattern) || TYPE_INFO(l, pattern)->first != TYPE_ANY) return pattern;
  return rtrs_make_type(l, FORM_OF(l, pattern), parameter, 0);
}

static void append(char *text, const char *more) {
  const size_t size = strlen(text), room = TYPE_NAME_SIZE - sizeof "...";
  if (size > room) return;
  strncat(text, more, room - size);
  if (strlen(more) > room - size) memcpy(text + room, "...", sizeof "...");
}

/* The text's room bounds the recursion. */
static void append_type(const rtrs_mcrl2 *l, rtrs_type type, char *text) {
  const rtrs_type_info *info = TYPE_INFO(l, type);
  const int is_enclosed = is_container(l, type) || FORM_OF(l, info->first) == FORM_FUNCTION;
  if (strlen(text) == TYPE_NAME_SIZE - 1) return;
  if (info->form == FORM_NAMED) {
    append(text, l->e->machine.program->sorts[type].name);
    return;
  }
  append(text, rtrs_form_name(FORM_OF(l, type)));
  append(text, is_enclosed ? "(" : "");
  append_type(l, info->first, text);
  append(text, is_enclosed ? ")" : "");
  if (info->form != FORM_FUNCTION) return;
  append(text, " -> ");
  append_type(l, info->second, text);
}

const char *rtrs_type_name(const rtrs_mcrl2 *l, rtrs_type type, char *text) {
  text[0] = '\0';
  append_type(l, type, text);
  return text;
}
