#include "sorts/order.h"

#include <string.h>

/* Each is made when it is first needed. */
typedef struct sort_order {
  unsigned *components; /* for each sort, one that stands for all that subsorts connect it to */
  unsigned char *subsorts;
} sort_order;

#define ORDER_OF(e) RTRS_SLOT(e, RTRS_SLOT_SORT_ORDER, sort_order, NULL)

int rtrs_is_kind(const rtrs_program *program, size_t sort) {
  return program->sorts[sort].name[0] == '[';
}

int rtrs_is_private_sort(const rtrs_program *program, size_t sort) {
  const char *const name = sort < program->sort_count ? program->sorts[sort].name : "";
  return name[name[0] == '['] == '$';
}

int rtrs_holds_list(const rtrs_sort_info *sort, size_t length) {
  return length > 0 ? RTRS_IS_LIST_SORT(sort) : sort->form == RTRS_SORT_LIST;
}

/* ---- Subsorts ---- */

static unsigned char *close_subsorts(rtrs_engine *e) {
  const rtrs_program *program = e->machine.program;
  const size_t width = program->sort_count;
  const unsigned *pair = program->subsorts;
  unsigned char *table = memset(rtrs_malloc(e, width * width + 1), 0, width * width), *row;
  size_t i, upper;
  for (i = 0; i < width; ++i) table[i * width + i] = 1;
  for (i = 0; i < program->subsort_count; ++i, pair += 2) {
    for (row = table; row < table + width * width; row += width) {
      if (!row[pair[0]]) continue;
      for (upper = 0; upper < width; ++upper) row[upper] |= table[pair[1] * width + upper];
    }
  }
  return table;
}

const unsigned char *rtrs_subsort_table(rtrs_engine *e) {
  sort_order *order = ORDER_OF(e);
  if (!order->subsorts) order->subsorts = close_subsorts(e);
  return order->subsorts;
}

int rtrs_is_subsort(rtrs_engine *e, unsigned lower, unsigned upper) {
  return rtrs_subsort_table(e)[(size_t)lower * e->machine.program->sort_count + upper];
}

/* ---- Connected sorts ---- */

static unsigned root_of(unsigned *parents, unsigned sort) {
  while (parents[sort] != sort) sort = parents[sort] = parents[parents[sort]];
  return sort;
}

static unsigned *connect_sorts(rtrs_engine *e) {
  const rtrs_program *program = e->machine.program;
  unsigned *roots = rtrs_malloc(e, (program->sort_count + 1) * sizeof(unsigned));
  size_t i;
  for (i = 0; i < program->sort_count; ++i) roots[i] = (unsigned)i;
  for (i = 0; i < program->subsort_count; ++i) {
    const unsigned upper = root_of(roots, program->subsorts[2 * i + 1]);
    roots[root_of(roots, program->subsorts[2 * i])] = upper;
  }
  for (i = 0; i < program->sort_count; ++i) roots[i] = root_of(roots, (unsigned)i);
  return roots;
}

int rtrs_sort_fits(rtrs_engine *e, unsigned actual, unsigned wanted) {
  const rtrs_sort_info *a, *w;
  sort_order *order;
  if (actual == wanted || actual == RTRS_ANY_SORT || wanted == RTRS_ANY_SORT) return 1;
  order = ORDER_OF(e);
  if (!order->components) order->components = connect_sorts(e);
  if (order->components[actual] == order->components[wanted]) return 1;
  a = &e->machine.program->sorts[actual];
  w = &e->machine.program->sorts[wanted];
  if (RTRS_IS_LIST_SORT(a) && RTRS_IS_LIST_SORT(w)) {
    return (a->form == w->form || w->form == RTRS_SORT_LIST) &&
           rtrs_sort_fits(e, a->first, w->first);
  }
  return a->form == RTRS_SORT_FUNCTION && w->form == RTRS_SORT_FUNCTION &&
         rtrs_sort_fits(e, w->first, a->first) && rtrs_sort_fits(e, a->second, w->second);
}

/* ---- Declarations ---- */

int rtrs_result_fits(rtrs_engine *e, const rtrs_symbol_info *info, unsigned wanted) {
  unsigned i;
  for (i = 0; i < info->profile_count; ++i) {
    const unsigned result = *RTRS_PROFILE(e->machine.program, info, i);
    if (result == wanted || rtrs_sort_fits(e, result, wanted)) return 1;
  }
  return info->profile_count == 0;
}

unsigned rtrs_least_result(rtrs_engine *e, const rtrs_symbol_info *info,
                           const unsigned *arguments) {
  const rtrs_program *program = e->machine.program;
  unsigned least = RTRS_ANY_SORT, n, i;
  for (n = 0; n < info->profile_count; ++n) {
    const unsigned *profile = RTRS_PROFILE(program, info, n);
    int fits = !rtrs_is_kind(program, profile[0]);
    for (i = 0; fits && i < info->arity; ++i) {
      fits = arguments[i] == RTRS_ANY_SORT ? rtrs_is_kind(program, profile[i + 1])
                                           : rtrs_is_subsort(e, arguments[i], profile[i + 1]);
    }
    if (fits && (least == RTRS_ANY_SORT || rtrs_is_subsort(e, profile[0], least)))
      least = profile[0];
  }
  return least;
}
