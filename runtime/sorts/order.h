/* The order of a program's sorts, and what its declarations say in that order. Whatever checks a
   term or finds its sort asks here. Those that take an engine may raise; none moves nodes. */
#ifndef RTRS_SORTS_ORDER_H
#define RTRS_SORTS_ORDER_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_ANY_SORT (~0U)

/* One of a symbol's declarations: the result's sort, and then the arguments'. */
#define RTRS_PROFILE(program, info, index) \
  ((program)->profiles + (info)->first_profile + (size_t)(index) * ((info)->arity + 1))

#define RTRS_IS_LIST_SORT(info) \
  ((info)->form == RTRS_SORT_LIST || (info)->form == RTRS_SORT_NONEMPTY_LIST)

/* Such as `[Nat]`, which is above all the sorts that subsorts connect to `Nat`. */
int rtrs_is_kind(const rtrs_program *program, size_t sort);
/* Whether it is a built-in module's own, such as that of the integers in a float. */
int rtrs_is_private_sort(const rtrs_program *program, size_t sort);

/* Whether a list of that many elements may have the sort. */
int rtrs_holds_list(const rtrs_sort_info *sort, size_t length);

/* Each sort is a subsort of itself. */
int rtrs_is_subsort(rtrs_engine *e, unsigned lower, unsigned upper);
/* The same for all of them: the answer is at [lower * sort_count + upper]. */
const unsigned char *rtrs_subsort_table(rtrs_engine *e);

/* Whether a term of sort `actual` may stand where `wanted` is. Connected sorts count as one, since
   rewriting may bring the term down to `wanted`. Either may be RTRS_ANY_SORT. */
int rtrs_sort_fits(rtrs_engine *e, unsigned actual, unsigned wanted);

/* Whether the result of one of the symbol's declarations fits, or it has none. */
int rtrs_result_fits(rtrs_engine *e, const rtrs_symbol_info *info, unsigned wanted);

/* The least sort that the symbol's declarations give to arguments of these sorts. RTRS_ANY_SORT,
   there and as the answer, is a term that has only a kind. */
unsigned rtrs_least_result(rtrs_engine *e, const rtrs_symbol_info *info, const unsigned *arguments);

#ifdef __cplusplus
}
#endif

#endif
