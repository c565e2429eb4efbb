/* Arities and sorts of what the host builds. Each term that it holds is well sorted below its top,
   so only tops are looked at, and the elements of a list on top. */
#include <stdio.h>
#include <string.h>

#include "api/api.h"
#include "text/printer.h"
#include "text/sorts.h"

enum { SHOWN_BYTES = 200 };

static int is_sorted(const rtrs_engine *e) {
  return (e->machine.program->flags & RTRS_PROGRAM_SORTED) != 0;
}

int rtrs_api_is_variable(const rtrs_engine *e, unsigned symbol) {
  return symbol >= RTRS_FIRST_SYMBOL &&
         (rtrs_symbol_info_of(e, symbol)->flags & RTRS_SYMBOL_VARIABLE) != 0;
}

unsigned rtrs_api_sort_below(const rtrs_engine *e, unsigned symbol, unsigned outer, size_t index) {
  const rtrs_sort_info *sorts = e->machine.program->sorts;
  const rtrs_symbol_info *info;
  if (!is_sorted(e)) return RTRS_ANY_SORT;
  if (symbol == RTRS_SYMBOL_LIST) {
    return outer != RTRS_ANY_SORT && RTRS_IS_LIST_SORT(&sorts[outer]) ? sorts[outer].first
                                                                      : RTRS_ANY_SORT;
  }
  info = rtrs_symbol_info_of(e, symbol);
  return info->profile_count == 1 ? RTRS_PROFILE(e->machine.program, info, 0)[index + 1]
                                  : RTRS_ANY_SORT;
}

static int top_fits(rtrs_engine *e, rtrs_word term, unsigned wanted) {
  const rtrs_program *program = e->machine.program;
  unsigned symbol = rtrs_view_symbol(e, term);
  const rtrs_symbol_info *info;
  if (symbol == RTRS_SYMBOL_LIST) return 0;
  if (symbol == RTRS_SYMBOL_BIG_INTEGER) return rtrs_sort_fits(e, program->integer_sort, wanted);
  if (symbol == RTRS_SYMBOL_STRING) return rtrs_sort_fits(e, program->string_sort, wanted);
  if (rtrs_chain_operator(e, symbol)) symbol = rtrs_chain_operator(e, symbol);
  info = rtrs_symbol_info_of(e, symbol);
  if (info->flags & RTRS_SYMBOL_VARIABLE) {
    const rtrs_variable_info *declared =
        rtrs_declared_variable(program, info->name, strlen(info->name));
    return !declared || rtrs_sort_fits(e, declared->sort, wanted);
  }
  return rtrs_result_fits(e, info, wanted);
}

static int list_fits(rtrs_engine *e, rtrs_word list, int is_normal, unsigned wanted) {
  const rtrs_sort_info *sort = &e->machine.program->sorts[wanted];
  size_t count = rtrs_view_arity(e, list);
  size_t i;
  if (!rtrs_holds_list(sort, count)) return 0;
  for (i = 0; i < count; ++i) {
    rtrs_word element = rtrs_view_argument(e, list, i);
    /* A spliced call that got stuck is an element of the list's own sort. */
    if (!top_fits(e, element, sort->first) && !(is_normal && top_fits(e, element, wanted))) {
      return 0;
    }
  }
  return 1;
}

int rtrs_api_fits(rtrs_engine *e, rtrs_term term, unsigned sort) {
  rtrs_word word = RTRS_WORD_OF(e, term);
  int fits;
  if (RTRS_HANDLE(e, term)->sort == sort || !is_sorted(e)) return 1;
  fits = rtrs_view_symbol(e, word) == RTRS_SYMBOL_LIST
             ? list_fits(e, word, RTRS_MARKS_OF(e, term) == RTRS_MARK_NORMAL, sort)
             : top_fits(e, word, sort);
  if (fits) RTRS_HANDLE(e, term)->sort = sort;
  return fits;
}

/* The start of the term, for a message. */
static const char *shown(rtrs_engine *e, rtrs_term term) {
  rtrs_output *out = &RTRS_API(e)->output;
  out->size = 0;
  rtrs_print_elided(e, out, RTRS_WORD_OF(e, term), SHOWN_BYTES);
  return rtrs_output_string(e, out);
}

void rtrs_api_raise_sort(rtrs_engine *e, rtrs_fault fault, const char *place, rtrs_term term,
                         unsigned sort) {
  rtrs_raise(e, fault, "%s must be of sort %s, but is %s", place,
             e->machine.program->sorts[sort].name, shown(e, term));
}

static const rtrs_symbol_info *checked_symbol(rtrs_engine *e, const rtrs_request *request) {
  const rtrs_symbol_info *info = NULL;
  if (request->symbol >= RTRS_FIRST_SYMBOL && request->symbol < rtrs_symbol_end(e)) {
    info = rtrs_symbol_info_of(e, request->symbol);
  }
  if (!info || info->flags & (RTRS_SYMBOL_VARIABLE | RTRS_SYMBOL_HIDDEN)) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "%u is no symbol of this engine", request->symbol);
  }
  if (info->arity != request->count) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "'%s' takes %u argument%s, not %lu", info->name, info->arity,
               info->arity == 1 ? "" : "s", (unsigned long)request->count);
  }
  return info;
}

unsigned rtrs_api_check_application(rtrs_engine *e, const rtrs_request *request) {
  const rtrs_symbol_info *info = checked_symbol(e, request);
  char place[2 * SHOWN_BYTES];
  size_t furthest = 0;
  unsigned wanted = 0;
  unsigned n;
  if (!is_sorted(e) || info->profile_count == 0) return RTRS_ANY_SORT;
  for (n = 0; n < info->profile_count; ++n) {
    const unsigned *profile = RTRS_PROFILE(e->machine.program, info, n);
    size_t i = 0;
    while (i < request->count && rtrs_api_fits(e, request->terms[i], profile[i + 1])) ++i;
    if (i == request->count) return info->profile_count == 1 ? profile[0] : RTRS_ANY_SORT;
    if (n > 0 && i <= furthest) continue;
    furthest = i;
    wanted = profile[i + 1];
  }
  sprintf(place, "argument %lu of '%.200s'", (unsigned long)furthest + 1, info->name);
  rtrs_api_raise_sort(e, RTRS_FAULT_INPUT, place, request->terms[furthest], wanted);
}
