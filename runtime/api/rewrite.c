/* Normal forms: of a term, of a call, and of a query under a substitution.

   A program with an input function gets the whole term as written, and decides for itself what to
   rewrite when. In any other, the arguments are rewritten here, innermost first. */
#include <stdio.h>
#include <string.h>

#include "api/api.h"
#include "text/sorts.h"

static unsigned input_function(const rtrs_engine *e) { return e->machine.program->input_function; }

static rtrs_status check_rewriting(rtrs_engine *e, size_t count, const rtrs_term *terms,
                                   const void *output) {
  rtrs_status status = rtrs_api_check(e, count, terms, output);
  if (status != RTRS_OK || !RTRS_API(e)->in_extern) return status;
  return rtrs_api_refuse(e, RTRS_MISUSE, "an extern function cannot rewrite on its own engine");
}

/* For the input function. A normal form goes as a suspension that is already forced, which it
   takes at a glance. */
static void push_as_written(rtrs_engine *e, rtrs_term term) {
  rtrs_word word = RTRS_WORD_OF(e, term);
  if (RTRS_MARKS_OF(e, term) == RTRS_MARK_NORMAL && RTRS_IS_NODE(word) &&
      word == rtrs_as_written(word) && rtrs_view_arity(e, word) > 0) {
    rtrs_word *node = RTRS_ALLOCATE(&e->machine, 3);
    node[0] = RTRS_SUSPENSION_HEADER;
    node[1] = node[2] = word;
    word = (rtrs_word)node;
  }
  RTRS_PUSH(e, word);
}

static void push_normal_form(rtrs_engine *e, rtrs_term term) {
  rtrs_word word = RTRS_WORD_OF(e, term);
  rtrs_word marks = RTRS_MARKS_OF(e, term);
  rtrs_api *api = RTRS_API(e);
  if (marks == RTRS_MARK_NORMAL) {
    RTRS_PUSH(e, word);
  } else if (input_function(e)) {
    RTRS_PUSH(e, word);
    rtrs_apply(e, input_function(e));
  } else if (marks == RTRS_MARK_ARGUMENTS_NORMAL) {
    size_t count = rtrs_view_arity(e, word);
    size_t i;
    for (i = 0; i < count; ++i) RTRS_PUSH(e, rtrs_view_argument(e, word, i));
    rtrs_apply(e, rtrs_view_symbol(e, word));
  } else {
    rtrs_plan_term(e, &api->planner, &api->plan, word, marks, 0);
    rtrs_plan_run(e, &api->plan, RTRS_CLOSED, 0);
    RTRS_PUSH(e, api->plan.registers.words[api->plan.result]);
    rtrs_plan_reset(e, &api->plan);
  }
}

static void give_normal_form(rtrs_engine *e, rtrs_request *request, unsigned sort) {
  request->result = rtrs_api_hold(e, RTRS_POP(e), RTRS_MARK_NORMAL);
  RTRS_HANDLE(e, request->result)->sort = sort;
}

static void normalize(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_make_room(e);
  push_normal_form(e, request->term);
  give_normal_form(e, request, RTRS_HANDLE(e, request->term)->sort);
}

rtrs_status rtrs_term_normalize(rtrs_engine *engine, rtrs_term term, rtrs_term *result) {
  rtrs_status status = check_rewriting(engine, 1, &term, result);
  rtrs_request request;
  request.term = term;
  return status != RTRS_OK ? status : rtrs_api_give(engine, normalize, &request, result);
}

static void call(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  unsigned sort = rtrs_api_check_application(e, request);
  size_t i;
  rtrs_make_room(e);
  if (input_function(e)) {
    for (i = 0; i < request->count; ++i) push_as_written(e, request->terms[i]);
    rtrs_api_build_on_stack(e, request->symbol, request->count);
    rtrs_apply(e, input_function(e));
  } else {
    for (i = 0; i < request->count; ++i) push_normal_form(e, request->terms[i]);
    rtrs_apply(e, request->symbol);
  }
  give_normal_form(e, request, sort);
}

rtrs_status rtrs_term_call(rtrs_engine *engine, rtrs_symbol symbol, size_t count,
                           const rtrs_term *arguments, rtrs_term *result) {
  rtrs_status status = check_rewriting(engine, count, arguments, result);
  rtrs_request request;
  request.symbol = symbol;
  request.count = count;
  request.terms = arguments;
  return status != RTRS_OK ? status : rtrs_api_give(engine, call, &request, result);
}

/* ---- Queries ---- */

/* The handle comes first, so that dropping it after a fault frees all the rest. */
static void prepare_query(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_plan *plan;
  size_t i;
  rtrs_make_room(e);
  request->result = rtrs_api_hold(e, 0, 0);
  plan = rtrs_malloc(e, sizeof *plan);
  memset(plan, 0, sizeof *plan);
  rtrs_roots_open(e, &plan->registers);
  RTRS_HANDLE(e, request->result)->query = plan;
  plan->variables = rtrs_malloc(e, (request->count + 1) * sizeof *plan->variables);
  plan->variable_count = request->count;
  for (i = 0; i < request->count; ++i) {
    plan->variables[i] = rtrs_as_written(RTRS_WORD_OF(e, request->terms[i]));
  }
  rtrs_plan_term(e, &RTRS_API(e)->planner, plan, RTRS_WORD_OF(e, request->term),
                 RTRS_MARKS_OF(e, request->term), input_function(e) != 0);
  rtrs_plan_run(e, plan, RTRS_CLOSED, 0);
}

rtrs_status rtrs_query_new(rtrs_engine *engine, rtrs_term term, size_t count,
                           const rtrs_term *variables, rtrs_query *query) {
  rtrs_status status = check_rewriting(engine, 1, &term, query);
  rtrs_request request;
  size_t i;
  if (status == RTRS_OK) status = rtrs_api_check(engine, count, variables, query);
  if (status != RTRS_OK) return status;
  for (i = 0; i < count; ++i) {
    if (!rtrs_api_is_variable(engine,
                              rtrs_view_symbol(engine, RTRS_WORD_OF(engine, variables[i])))) {
      return rtrs_api_refuse(engine, RTRS_WRONG_KIND,
                             "one of the query's variables is no variable");
    }
  }
  request.term = term;
  request.count = count;
  request.terms = variables;
  request.result.stamp = 0;
  status = rtrs_api_run(engine, prepare_query, &request);
  if (status == RTRS_OK) {
    query->slot = request.result.slot;
    query->stamp = request.result.stamp;
  } else if (request.result.stamp != 0) {
    (void)rtrs_api_release(engine, request.result.slot);
  }
  return status;
}

static void check_demands(rtrs_engine *e, const rtrs_plan *plan, const rtrs_term *values) {
  size_t i;
  for (i = 0; i < plan->demand_count; ++i) {
    rtrs_demand demand = plan->demands[i];
    rtrs_term value = values[demand.variable];
    char place[256];
    if (RTRS_IS_NULL_HANDLE(value) || rtrs_api_fits(e, value, demand.sort)) continue;
    sprintf(place, "the value of '%.200s'",
            rtrs_symbol_info_of(e, rtrs_view_symbol(e, plan->variables[demand.variable]))->name);
    rtrs_api_raise_sort(e, RTRS_FAULT_INPUT, place, value, demand.sort);
  }
}

static void run_query(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_plan *plan = RTRS_HANDLE(e, request->term)->query;
  size_t i;
  check_demands(e, plan, request->terms);
  rtrs_make_room(e);
  for (i = 0; i < request->count; ++i) {
    rtrs_term value = request->terms[i];
    if (RTRS_IS_NULL_HANDLE(value)) {
      RTRS_PUSH(e, plan->variables[i]);
    } else if (input_function(e)) {
      push_as_written(e, value);
    } else {
      push_normal_form(e, value);
    }
    rtrs_roots_set(e, &plan->registers, i, RTRS_POP(e));
  }
  rtrs_plan_run(e, plan, RTRS_OPEN, input_function(e) != 0);
  RTRS_PUSH(e, plan->registers.words[plan->result]);
  if (input_function(e)) rtrs_apply(e, input_function(e));
  give_normal_form(e, request, RTRS_ANY_SORT);
}

static rtrs_status check_values(rtrs_engine *e, const rtrs_plan *plan, size_t count,
                                const rtrs_term *values) {
  rtrs_status status = RTRS_OK;
  size_t i;
  if (count != plan->variable_count) {
    sprintf(e->message, "the query has %lu variables, but %lu values are given",
            (unsigned long)plan->variable_count, (unsigned long)count);
    return RTRS_MISUSE;
  }
  if (count > 0 && !values) return rtrs_api_refuse_null(e);
  for (i = 0; i < count && status == RTRS_OK; ++i) {
    if (!RTRS_IS_NULL_HANDLE(values[i])) status = rtrs_api_check(e, 1, &values[i], values);
  }
  return status;
}

rtrs_status rtrs_query_run(rtrs_engine *engine, rtrs_query query, size_t count,
                           const rtrs_term *values, rtrs_term *result) {
  rtrs_status status = check_rewriting(engine, 0, NULL, result);
  rtrs_request request;
  rtrs_plan *plan;
  if (status == RTRS_OK) status = rtrs_api_check_query(engine, query);
  if (status != RTRS_OK) return status;
  plan = RTRS_HANDLE(engine, query)->query;
  status = check_values(engine, plan, count, values);
  if (status != RTRS_OK) return status;
  request.term.slot = query.slot;
  request.count = count;
  request.terms = values;
  if (!rtrs_enter(engine)) return rtrs_api_refuse(engine, RTRS_OUT_OF_MEMORY, "out of memory");
  status = rtrs_api_give(engine, run_query, &request, result);
  rtrs_plan_forget_run(engine, plan);
  rtrs_leave(engine);
  return status;
}

rtrs_status rtrs_query_release(rtrs_engine *engine, rtrs_query query) {
  rtrs_status status;
  if (RTRS_IS_NULL_HANDLE(query)) return RTRS_OK;
  status = rtrs_api_check_query(engine, query);
  if (status != RTRS_OK) return status;
  if (RTRS_API(engine)->in_extern) {
    return rtrs_api_refuse(engine, RTRS_MISUSE, "an extern function cannot release a query");
  }
  return rtrs_api_release(engine, query.slot);
}
