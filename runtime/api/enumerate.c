/* The host's enumerator: a search of "mcrl2/cases.h" whose condition is a query. */
#include <stdlib.h>
#include <string.h>

#include "api/api.h"
#include "mcrl2/cases.h"
#include "text/printer.h"
#include "text/sorts.h"

#define SHOWN_BYTES 300

/* The state is a list of these. The values have a place for each of the query's variables, and the
   positions say which of those the search's cases fill. */
enum { SEARCH, VALUES, POSITIONS, STATE_SIZE };

enum progress { GOES_ON, HAS_FOUND, HAS_ENDED, IS_UNDECIDED };

typedef struct enumeration {
  rtrs_enumerator enumerator;
  size_t count;
  rtrs_term *values; /* handles that this owns, or null ones */
  rtrs_term verdict;
  enum progress progress;
} enumeration;

void rtrs_engine_set_max_cases(rtrs_engine *engine, size_t count) {
  if (engine) engine->case_limit = (double)count;
}

static rtrs_word state_part(rtrs_engine *e, const enumeration *n, size_t index) {
  return rtrs_view_argument(e, RTRS_WORD_OF(e, n->enumerator.state), index);
}

static const rtrs_plan *plan_of(const rtrs_engine *e, rtrs_query query) {
  return RTRS_HANDLE(e, query)->query;
}

/* After it `n->values` holds `count` null handles, which the caller frees. */
static rtrs_status begin(rtrs_engine *e, enumeration *n, rtrs_query query, size_t count) {
  const rtrs_status status = rtrs_api_check_query(e, query);
  memset(n, 0, sizeof *n);
  if (status != RTRS_OK) return status;
  if (RTRS_API(e)->in_extern) {
    return rtrs_api_refuse(e, RTRS_MISUSE, "an extern function cannot rewrite on its own engine");
  }
  if (count != plan_of(e, query)->variable_count) {
    return rtrs_api_refuse(e, RTRS_MISUSE, "the values are not as many as the query's variables");
  }
  n->enumerator.query = query;
  n->values = calloc(count + 1, sizeof *n->values);
  n->count = n->values ? count : 0;
  return n->values ? RTRS_OK : rtrs_api_refuse(e, RTRS_OUT_OF_MEMORY, "out of memory");
}

static void release_values(rtrs_engine *e, enumeration *n) {
  size_t i;
  for (i = 0; i < n->count; ++i) (void)rtrs_term_release(e, n->values[i]);
  if (n->values) memset(n->values, 0, n->count * sizeof *n->values);
}

/* ---- Starting ---- */

static rtrs_word type_of_variable(const rtrs_mcrl2 *l, rtrs_word variable) {
  const char *name = rtrs_symbol_info_of(l->e, rtrs_view_symbol(l->e, variable))->name;
  const rtrs_variable_info *declared =
      rtrs_declared_variable(l->e->machine.program, name, strlen(name));
  if (!declared || declared->sort == TYPE_ANY) {
    rtrs_raise(l->e, RTRS_FAULT_INPUT, "'%.200s' must be declared with one sort to be enumerated",
               name);
  }
  return RTRS_SMALL(declared->sort);
}

static void start(rtrs_engine *e, void *data) {
  enumeration *n = data;
  rtrs_mcrl2 *l = RTRS_MCRL2(e);
  rtrs_word state[STATE_SIZE];
  rtrs_search search;
  size_t open = 0, i;
  if (!l->symbols[RTRS_ROLE_UNKNOWN]) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "enumeration needs a library made from an mCRL2 specification");
  }
  for (i = 0; i < n->count; ++i) {
    RTRS_PUSH(e, RTRS_IS_NULL_HANDLE(n->values[i]) ? RTRS_SMALL(0) : RTRS_WORD_OF(e, n->values[i]));
  }
  state[VALUES] = rtrs_build_from_stack(e, RTRS_SYMBOL_LIST, n->count);
  for (i = 0; i < n->count; ++i) {
    if (!RTRS_IS_NULL_HANDLE(n->values[i])) continue;
    RTRS_PUSH(e, RTRS_SMALL(i));
    ++open;
  }
  state[POSITIONS] = rtrs_build_from_stack(e, RTRS_SYMBOL_LIST, open);
  for (i = 0; i < n->count; ++i) {
    if (!RTRS_IS_NULL_HANDLE(n->values[i])) continue;
    RTRS_PUSH(e, type_of_variable(l, plan_of(e, n->enumerator.query)->variables[i]));
  }
  (void)rtrs_start_search(l, &search, rtrs_build_from_stack(e, RTRS_SYMBOL_LIST, open));
  state[SEARCH] = rtrs_keep_search(l, &search);
  n->enumerator.state =
      rtrs_api_hold(e, rtrs_list_from_words(e, STATE_SIZE, state), RTRS_MARK_NORMAL);
}

rtrs_status rtrs_enumerator_new(rtrs_engine *engine, rtrs_query condition, size_t count,
                                const rtrs_term *values, rtrs_enumerator *enumerator) {
  enumeration n;
  rtrs_status status = begin(engine, &n, condition, count);
  size_t i;
  if (status == RTRS_OK && (!enumerator || (count > 0 && !values)))
    status = rtrs_api_refuse_null(engine);
  for (i = 0; i < n.count && status == RTRS_OK; ++i) {
    if (!RTRS_IS_NULL_HANDLE(values[i]))
      status = rtrs_term_normalize(engine, values[i], &n.values[i]);
  }
  if (status == RTRS_OK) status = rtrs_api_run(engine, start, &n);
  if (status == RTRS_OK) *enumerator = n.enumerator;
  release_values(engine, &n);
  free(n.values);
  return status;
}

rtrs_status rtrs_enumerator_release(rtrs_engine *engine, rtrs_enumerator enumerator) {
  return rtrs_term_release(engine, enumerator.state);
}

/* ---- Steps ---- */

static void resume(rtrs_mcrl2 *l, const enumeration *n, rtrs_search *search) {
  if (rtrs_view_arity(l->e, RTRS_WORD_OF(l->e, n->enumerator.state)) != STATE_SIZE ||
      !rtrs_resume_search(l, search, state_part(l->e, n, SEARCH))) {
    rtrs_raise(l->e, RTRS_FAULT_INPUT, "this is no enumerator");
  }
}

static void keep(rtrs_mcrl2 *l, const enumeration *n, const rtrs_search *search) {
  rtrs_word state[STATE_SIZE];
  state[SEARCH] = rtrs_keep_search(l, search);
  state[VALUES] = state_part(l->e, n, VALUES);
  state[POSITIONS] = state_part(l->e, n, POSITIONS);
  rtrs_roots_set(l->e, &RTRS_API(l->e)->words, 2 * n->enumerator.state.slot,
                 rtrs_list_from_words(l->e, STATE_SIZE, state));
}

static void take_case(rtrs_engine *e, void *data) {
  enumeration *n = data;
  rtrs_mcrl2 *l = RTRS_MCRL2(e);
  rtrs_word first, positions;
  rtrs_search search;
  size_t open = 0, i;
  resume(l, n, &search);
  if ((first = rtrs_first_case(l, &search)) == 0) {
    n->progress = HAS_ENDED;
    return;
  }
  if (search.flags & SEARCH_IS_ENDLESS && (double)search.spent > rtrs_case_limit(l)) {
    search.spent = 0;
    keep(l, n, &search);
    rtrs_raise(e, RTRS_FAULT_CASES,
               "the enumerator found nothing more within its limit of %.0f cases",
               rtrs_case_limit(l));
  }
  positions = state_part(e, n, POSITIONS);
  for (i = 0; i < n->count; ++i) {
    const int is_open = open < rtrs_view_arity(e, positions) &&
                        rtrs_view_argument(e, positions, open) == RTRS_SMALL(i);
    n->values[i] = rtrs_api_hold(e,
                                 is_open ? rtrs_view_argument(e, first, open++)
                                         : rtrs_view_argument(e, state_part(e, n, VALUES), i),
                                 RTRS_MARK_NORMAL);
  }
  l->is_trying = (search.flags & SEARCH_IS_OPEN) != 0;
}

static void describe_stuck(rtrs_engine *e, rtrs_word verdict) {
  rtrs_output *out = &RTRS_API(e)->output;
  out->size = 0;
  rtrs_output_text(e, out, "the condition is neither true nor false: ");
  rtrs_print_elided(e, out, verdict, SHOWN_BYTES);
  (void)rtrs_api_refuse(e, RTRS_UNDECIDED, rtrs_output_string(e, out));
}

/* A case for which the condition is true is split until it has no unknown left. */
static void take_verdict(rtrs_engine *e, void *data) {
  enumeration *n = data;
  rtrs_mcrl2 *l = RTRS_MCRL2(e);
  const rtrs_word verdict = RTRS_WORD_OF(e, n->verdict);
  const unsigned symbol = rtrs_view_symbol(e, verdict);
  enum rtrs_refinement outcome = RTRS_NOTHING_TO_REFINE;
  enum progress progress = GOES_ON;
  rtrs_search search;
  resume(l, n, &search);
  if (symbol != l->falsity) {
    outcome =
        rtrs_refine_case(l, &search, symbol == l->truth ? rtrs_first_case(l, &search) : verdict, 1);
    if (outcome != RTRS_REFINED) progress = symbol == l->truth ? HAS_FOUND : IS_UNDECIDED;
  }
  if (outcome == RTRS_CANNOT_REFINE) {
    progress = IS_UNDECIDED;
    (void)rtrs_api_refuse(e, RTRS_UNDECIDED, "a variable's sort cannot be enumerated");
  } else if (progress == IS_UNDECIDED) {
    describe_stuck(e, verdict);
  }
  if (progress == HAS_FOUND) search.spent = 0;
  if (outcome != RTRS_REFINED) rtrs_drop_case(l, &search);
  keep(l, n, &search);
  n->progress = progress;
}

static rtrs_status try_case(rtrs_engine *e, enumeration *n) {
  rtrs_status status = rtrs_api_run(e, take_case, n);
  if (status != RTRS_OK || n->progress == HAS_ENDED) return status;
  status = rtrs_query_run(e, n->enumerator.query, n->count, n->values, &n->verdict);
  RTRS_MCRL2_SLOT(e)->is_trying = 0;
  if (status != RTRS_OK) return status;
  status = rtrs_api_run(e, take_verdict, n);
  (void)rtrs_term_release(e, n->verdict);
  return status == RTRS_OK && n->progress == IS_UNDECIDED ? RTRS_UNDECIDED : status;
}

rtrs_status rtrs_enumerator_next(rtrs_engine *engine, rtrs_enumerator enumerator, size_t count,
                                 rtrs_term *values, int *found) {
  enumeration n;
  rtrs_status status = begin(engine, &n, enumerator.query, count);
  if (status == RTRS_OK) status = rtrs_api_check(engine, 1, &enumerator.state, found);
  if (status == RTRS_OK && count > 0 && !values) status = rtrs_api_refuse_null(engine);
  n.enumerator = enumerator;
  while (status == RTRS_OK && n.progress == GOES_ON) {
    status = try_case(engine, &n);
    if (status != RTRS_OK || n.progress != HAS_FOUND) release_values(engine, &n);
  }
  if (status == RTRS_OK) *found = n.progress == HAS_FOUND;
  if (status == RTRS_OK && *found && count > 0) memcpy(values, n.values, count * sizeof *values);
  free(n.values);
  return status;
}
