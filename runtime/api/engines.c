/* Engines as a host sees them, and faults as statuses. */
#include <string.h>

#include "api/api.h"
#include "bytecode/load.h"
#include "transitions/tasks.h"

const char *rtrs_version(void) { return RTRS_VERSION; }

const char *rtrs_status_text(rtrs_status status) {
  switch (status) {
    case RTRS_OK:
      return "no error";
    case RTRS_BAD_TERM:
      return "the term is ill-formed";
    case RTRS_WRONG_KIND:
      return "the term is of another kind";
    case RTRS_OUT_OF_RANGE:
      return "out of range";
    case RTRS_MISUSE:
      return "wrong use of the interface";
    case RTRS_OUT_OF_MEMORY:
      return "out of memory";
    case RTRS_CANCELLED:
      return "cancelled";
    case RTRS_EXTERN_FAILED:
      return "an extern function failed";
    case RTRS_STUCK:
      return "no rule applies to a call of a total function";
    case RTRS_WRONG_VERSION:
      return "the rewriter was generated for another release of librtrs; run trsc again";
    case RTRS_TOO_MANY_CASES:
      return "an enumeration has reached its limit";
    case RTRS_UNDECIDED:
      return "an enumerator's condition is neither true nor false";
    case RTRS_BAD_BYTECODE:
      return "the bytecode is refused";
  }
  return "unknown status";
}

rtrs_status rtrs_api_status_of(rtrs_fault fault) {
  switch (fault) {
    case RTRS_FAULT_NONE:
      return RTRS_OK;
    case RTRS_FAULT_MEMORY:
      return RTRS_OUT_OF_MEMORY;
    case RTRS_FAULT_CANCEL:
    case RTRS_FAULT_STEPS:
      return RTRS_CANCELLED;
    case RTRS_FAULT_CASES:
      return RTRS_TOO_MANY_CASES;
    case RTRS_FAULT_EXTERN:
      return RTRS_EXTERN_FAILED;
    case RTRS_FAULT_STUCK:
      return RTRS_STUCK;
    case RTRS_FAULT_VERSION:
      return RTRS_WRONG_VERSION;
    case RTRS_FAULT_BYTECODE:
      return RTRS_BAD_BYTECODE;
    default:
      return RTRS_BAD_TERM;
  }
}

rtrs_status rtrs_api_run(rtrs_engine *e, rtrs_action *action, void *data) {
  rtrs_fault fault = rtrs_protect(e, action, data);
  rtrs_api *api = RTRS_API(e);
  if (RTRS_LIKELY(fault == RTRS_FAULT_NONE)) return RTRS_OK;
  if (api->in_extern) {
    /* The cancel is meant for the rewriting around the extern, whatever that does with it. */
    if (fault == RTRS_FAULT_CANCEL) rtrs_interrupt_to_cancel(e);
  } else if (rtrs_enter(e)) {
    rtrs_plan_reset(e, &api->plan);
    rtrs_planner_reset(e, &api->planner);
    rtrs_end_tasks(e);
    rtrs_leave(e);
  }
  return rtrs_api_status_of(fault);
}

rtrs_status rtrs_api_give(rtrs_engine *e, rtrs_action *action, rtrs_request *request,
                          rtrs_term *result) {
  rtrs_status status = rtrs_api_run(e, action, request);
  if (status == RTRS_OK) *result = request->result;
  return status;
}

rtrs_status rtrs_api_refuse(rtrs_engine *e, rtrs_status status, const char *message) {
  size_t size = strlen(message);
  if (!e) return status;
  if (size >= RTRS_MESSAGE_SIZE) size = RTRS_MESSAGE_SIZE - 1;
  memmove(e->message, message, size);
  e->message[size] = '\0';
  return status;
}

rtrs_status rtrs_api_refuse_null(rtrs_engine *e) {
  return rtrs_api_refuse(e, RTRS_MISUSE, "a pointer that must not be null is null");
}

/* Engines count their stamps from places far apart, so none takes another's handle for its own. */
static size_t first_stamp(void) {
  static size_t latest;
  const size_t golden_section = (size_t)0x9E3779B9UL << (RTRS_WORD_BITS - 32) | 1;
  return rtrs_add_to_shared_count(&latest, golden_section);
}

rtrs_api *rtrs_api_open(rtrs_engine *e) {
  rtrs_api *api = RTRS_API(e);
  if (api) return api;
  api = RTRS_SLOT(e, RTRS_SLOT_API, rtrs_api, NULL);
  api->last_stamp = first_stamp();
  api->first_program = e->machine.program;
  rtrs_roots_open(e, &api->words);
  rtrs_roots_open(e, &api->plan.registers);
  rtrs_roots_open(e, &api->result_plan.registers);
  return api;
}

static void open_api(rtrs_engine *e, void *unused) {
  (void)unused;
  rtrs_api_open(e);
}

rtrs_status rtrs_engine_new(const struct rtrs_program *program, rtrs_engine **engine) {
  char message[RTRS_MESSAGE_SIZE];
  rtrs_engine *e;
  rtrs_fault fault;
  if (!program || !engine) return RTRS_MISUSE;
  fault = rtrs_create_engine(program, &e, message);
  if (fault != RTRS_FAULT_NONE) return rtrs_api_status_of(fault);
  fault = rtrs_protect(e, open_api, NULL);
  if (fault == RTRS_FAULT_NONE) {
    *engine = e;
  } else {
    rtrs_destroy_engine(e);
  }
  return rtrs_api_status_of(fault);
}

void rtrs_engine_free(rtrs_engine *engine) {
  const rtrs_program *program, *first;
  if (!engine || RTRS_API(engine)->in_extern) return;
  program = engine->machine.program;
  first = RTRS_API(engine)->first_program;
  rtrs_destroy_engine(engine);
  rtrs_unload(program, first);
}

const char *rtrs_engine_message(const rtrs_engine *engine) {
  return engine ? engine->message : "there is no engine";
}

void rtrs_engine_set_max_memory(rtrs_engine *engine, size_t bytes) {
  if (engine) rtrs_set_memory_cap(engine, bytes);
}

void rtrs_engine_clear_memo(rtrs_engine *engine) {
  if (!engine || !rtrs_enter(engine)) return;
  rtrs_clear_memo(engine);
  rtrs_leave(engine);
}

void rtrs_engine_cancel(rtrs_engine *engine) {
  if (engine) rtrs_interrupt_to_cancel(engine);
}

void rtrs_engine_withdraw_cancel(rtrs_engine *engine) {
  if (engine) rtrs_withdraw_cancel(engine);
}

void rtrs_engine_set_data(rtrs_engine *engine, void *data) {
  if (engine) RTRS_API(engine)->host_data = data;
}

void *rtrs_engine_data(const rtrs_engine *engine) {
  return engine ? RTRS_API(engine)->host_data : NULL;
}
