/* The primitive that calls the user's C functions; see compiler/lower/lower_externs.h. */
#include <stdio.h>
#include <string.h>

#include "api/api.h"
#include "program_tables.h"
#include "text/sorts.h"
#include "text/tables.h"

typedef struct extern_call {
  rtrs_extern *function;
  unsigned symbol;
  rtrs_word arguments; /* a list */
  rtrs_status status;
  rtrs_term result;
  rtrs_word value;
} extern_call;

rtrs_status rtrs_extern_fail(rtrs_engine *engine, const char *message) {
  return rtrs_api_refuse(engine, RTRS_EXTERN_FAILED, message ? message : "");
}

static const char *name_of(const rtrs_engine *e, const extern_call *call) {
  return rtrs_symbol_info_of(e, call->symbol)->name;
}

static unsigned find_symbol(rtrs_engine *e, size_t index) {
  const rtrs_program *program = e->machine.program;
  const rtrs_table *table = rtrs_find_table(program, RTRS_EXTERNS_TABLE);
  const rtrs_text *row;
  unsigned arity = 0;
  size_t i;
  row = &program->texts[table->first_text + 2 * index];
  for (i = 0; i < row[1].size; ++i) arity = arity * 10 + (unsigned)(row[1].bytes[i] - '0');
  return rtrs_symbol_find(e, row[0].bytes, row[0].size, arity, 0);
}

static unsigned extern_symbol(rtrs_engine *e, size_t index) {
  rtrs_api *api = RTRS_API(e);
  if (!e->machine.program->externs) {
    rtrs_raise(e, RTRS_FAULT_EXTERN,
               "the interpreter cannot call the extern function '%s'; compile the specification "
               "with the C file that defines it",
               rtrs_symbol_info_of(e, find_symbol(e, index))->name);
  }
  if (!api->extern_symbols) {
    size_t size = e->machine.program->extern_count * sizeof *api->extern_symbols;
    api->extern_symbols = memset(rtrs_malloc(e, size), 0, size);
  }
  if (!api->extern_symbols[index]) api->extern_symbols[index] = find_symbol(e, index);
  return api->extern_symbols[index];
}

/* Like a built-in operation, an extern doesn't apply to a stuck term where it wants a value. */
static int has_values(rtrs_engine *e, const extern_call *call) {
  const rtrs_program *program = e->machine.program;
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, call->symbol);
  size_t i;
  if (info->profile_count != 1) return 1;
  for (i = 0; i < info->arity; ++i) {
    unsigned sort = program->profiles[info->first_profile + 1 + i];
    unsigned found = rtrs_view_symbol(e, rtrs_view_argument(e, call->arguments, i));
    if ((program->flags & RTRS_PROGRAM_INTEGERS && sort == program->integer_sort &&
         found != RTRS_SYMBOL_BIG_INTEGER) ||
        (program->flags & RTRS_PROGRAM_STRINGS && sort == program->string_sort &&
         found != RTRS_SYMBOL_STRING)) {
      return 0;
    }
  }
  return 1;
}

static void hold_arguments(rtrs_engine *e, const extern_call *call) {
  rtrs_api *api = RTRS_API(e);
  size_t count = rtrs_view_arity(e, call->arguments);
  size_t i;
  api->extern_arguments = rtrs_grow(e, api->extern_arguments, &api->extern_argument_capacity,
                                    count + 1, sizeof *api->extern_arguments);
  for (i = 0; i < count; ++i) {
    rtrs_word word = rtrs_view_argument(e, call->arguments, i);
    int is_lazy = RTRS_HAS_HEADER(word, RTRS_SUSPENSION_HEADER);
    rtrs_term term = rtrs_api_hold(e, word, is_lazy ? RTRS_MARK_UNKNOWN : RTRS_MARK_NORMAL);
    RTRS_HANDLE(e, term)->sort = rtrs_api_sort_below(e, call->symbol, RTRS_ANY_SORT, i);
    api->extern_arguments[api->extern_argument_count++] = term;
  }
}

static RTRS_NORETURN void raise_failure(rtrs_engine *e, const extern_call *call,
                                        rtrs_status status) {
  char cause[RTRS_MESSAGE_SIZE];
  rtrs_fault fault = RTRS_FAULT_EXTERN;
  strcpy(cause, e->message[0] ? e->message : rtrs_status_text(status));
  if (status == RTRS_OUT_OF_MEMORY) fault = RTRS_FAULT_MEMORY;
  if (status == RTRS_CANCELLED) {
    fault = RTRS_FAULT_CANCEL;
    rtrs_withdraw_cancel(e);
  }
  rtrs_raise(e, fault, "the extern function '%s' failed: %s", name_of(e, call), cause);
}

/* Nothing can be rewritten while generated code holds terms in its variables. */
static void check_normal(rtrs_engine *e, const extern_call *call) {
  rtrs_api *api = RTRS_API(e);
  rtrs_plan *plan = &api->result_plan;
  rtrs_word marks = RTRS_MARKS_OF(e, call->result);
  unsigned first;
  if (marks == RTRS_MARK_NORMAL) return;
  rtrs_plan_term(e, &api->planner, plan, RTRS_WORD_OF(e, call->result), marks, 0);
  first = plan->first[RTRS_CLOSED];
  if (first == RTRS_NO_STEP) return;
  rtrs_raise(e, RTRS_FAULT_EXTERN,
             "the extern function '%s' must give a normal form, but applied '%s', which has rules",
             name_of(e, call), rtrs_symbol_info_of(e, plan->steps[first].symbol)->name);
}

static void check_sort(rtrs_engine *e, const extern_call *call) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, call->symbol);
  char place[256];
  unsigned sort;
  if (info->profile_count != 1) return;
  sort = e->machine.program->profiles[info->first_profile];
  if (rtrs_api_fits(e, call->result, sort)) return;
  sprintf(place, "the result of the extern function '%.200s'", info->name);
  rtrs_api_raise_sort(e, RTRS_FAULT_EXTERN, place, call->result, sort);
}

static void call_host(rtrs_engine *e, void *data) {
  extern_call *call = data;
  call->status = call->function(e, RTRS_API(e)->extern_arguments, &call->result);
}

static void run_extern(rtrs_engine *e, void *data) {
  extern_call *call = data;
  rtrs_api *api = RTRS_API(e);
  rtrs_status status;
  hold_arguments(e, call);
  e->message[0] = '\0';
  api->in_extern = 1;
  rtrs_call_outside(e, call_host, call);
  status = call->status;
  api->in_extern = 0;
  if (status == RTRS_OK && RTRS_IS_NULL_HANDLE(call->result)) return;
  if (status == RTRS_OK) status = rtrs_api_check(e, 1, &call->result, call);
  if (status != RTRS_OK) raise_failure(e, call, status);
  check_sort(e, call);
  check_normal(e, call);
  call->value = rtrs_as_written(RTRS_WORD_OF(e, call->result));
}

/* The result may be one of the arguments, and the function may have released some. */
static void drop_if_held(rtrs_engine *e, rtrs_term term) {
  if (RTRS_IS_TERM_OF(e, term)) rtrs_api_drop(e, term.slot);
}

rtrs_word rtrs_primitive_call_extern(rtrs_machine *m, rtrs_word index, rtrs_word arguments) {
  rtrs_engine *e = RTRS_ENGINE(m);
  rtrs_api *api = rtrs_api_open(e);
  extern_call call;
  rtrs_fault fault;
  memset(&call, 0, sizeof call);
  call.symbol = extern_symbol(e, (size_t)RTRS_SMALL_VALUE(index));
  call.function = (rtrs_extern *)m->program->externs[RTRS_SMALL_VALUE(index)];
  call.arguments = arguments;
  if (!has_values(e, &call)) return 0;
  fault = rtrs_protect(e, run_extern, &call);
  drop_if_held(e, call.result);
  while (api->extern_argument_count > 0) {
    drop_if_held(e, api->extern_arguments[--api->extern_argument_count]);
  }
  rtrs_plan_reset(e, &api->result_plan);
  if (fault == RTRS_FAULT_NONE) return call.value;
  rtrs_planner_reset(e, &api->planner);
  rtrs_raise_again(e);
}
