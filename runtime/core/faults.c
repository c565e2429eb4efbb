/* Protected calls, faults and interrupts. */
#include "core/core.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void abandon_part(core *c) {
  /* The part may have held hp in a register, so the whole nursery counts as taken. */
  if (!c->settled) MACHINE(c)->hp = c->nursery.space + c->nursery.span;
  c->in_part = 0;
  MACHINE(c)->result = 0;
  c->stack.is_unwinding = 0;
  rtrs_reset_stack(c);
  rtrs_forget_results(c);
  c->finger.rope = 0;
}

/* Dead young nodes would keep all that the failed job made, and fail the next job too. */
static void release_garbage(core *c) {
  size_t promoted;
  c->settled = 1;
  if (!rtrs_promote_survivors(c, &promoted)) {
    rtrs_wipe_stale_words(c);
    rtrs_forget_dead_slots(c);
    (void)rtrs_promote_survivors(c, &promoted);
  }
  rtrs_wipe_stale_words(c);
  if (c->engine.fault == RTRS_FAULT_MEMORY) rtrs_roots_trim(&c->engine, &c->engine.arguments);
}

OUT_OF_LINE rtrs_fault rtrs_protect(rtrs_engine *e, rtrs_action *action, void *data) {
  core *const c = CORE(e);
  protection frame;
  const volatile size_t argument_count = e->arguments.count;
  const volatile unsigned long moving_calls = c->moving_calls;
  const volatile int entries = c->entries, in_part = c->in_part, settled = c->settled;
  if (!rtrs_enter_below(c, C_STACK_POSITION(frame))) {
    snprintf(e->message, sizeof e->message, "can't register this thread with the collector");
    return e->fault = RTRS_FAULT_MEMORY;
  }
  frame.outer = c->protection;
  c->protection = &frame;
  if (setjmp(frame.jump) == 0) {
    action(e, data);
    c->protection = frame.outer;
    c->entries = entries + 1;
    rtrs_leave(e);
    return RTRS_FAULT_NONE;
  }
  c->protection = frame.outer;
  e->arguments.count = MIN(e->arguments.count, argument_count);
  rtrs_release_scratch(c);
  if (!in_part) {
    const int left_part = c->in_part;
    if (left_part) abandon_part(c);
    if (e->fault == RTRS_FAULT_MEMORY) rtrs_clear_memo(e);
    /* The caller is ready for nodes to move only if the action could have moved them. */
    if (left_part || (e->fault == RTRS_FAULT_MEMORY && c->moving_calls != moving_calls))
      release_garbage(c);
  }
  c->settled = settled;
  c->entries = entries + 1;
  rtrs_leave(e);
  return e->fault;
}

void rtrs_raise_again(rtrs_engine *e) { longjmp(CORE(e)->protection->jump, 1); }

void rtrs_raise(rtrs_engine *e, rtrs_fault fault, const char *format, ...) {
  char text[RTRS_MESSAGE_SIZE]; /* an argument may be e->message */
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  memcpy(e->message, text, strlen(text) + 1);
  e->fault = fault;
  rtrs_raise_again(e);
}

/* The heap's limit comes last, since passing it leads to the poll that restores both. Generated
   code is C89 and reads both as volatile, which ThreadSanitizer would take for a race. */
UNSANITIZED OUT_OF_LINE void rtrs_close_limits(rtrs_machine *m) {
#ifdef RTRS_THREAD_SANITIZER
  m->c_stack_limit = (size_t)-1;
  m->heap_limit = NULL;
#else
  SHARED_STORE(m->c_stack_limit, (size_t)-1);
  SHARED_STORE(m->heap_limit, NULL);
#endif
}

/* An interrupter sets its flag and then closes the limits; this sets the limits and then reads the
   flags. In any interleaving the limits end up closed while a flag is set. */
void rtrs_set_heap_limit(core *c, rtrs_word *limit) {
  c->nursery.limit = limit;
  SHARED_STORE(MACHINE(c)->heap_limit, limit);
  SHARED_STORE(MACHINE(c)->c_stack_limit, c->c_stack_limit);
  if (SHARED_LOAD(c->cancel_wanted) || SHARED_LOAD(c->hook_wanted) || rtrs_world_is_stopping())
    rtrs_close_limits(MACHINE(c));
}

void rtrs_interrupt_to_cancel(rtrs_engine *e) {
  SHARED_STORE(CORE(e)->cancel_wanted, 1);
  rtrs_close_limits(&e->machine);
}

void rtrs_interrupt_for_hook(rtrs_engine *e) {
  SHARED_STORE(CORE(e)->hook_wanted, 1);
  rtrs_close_limits(&e->machine);
}

void rtrs_withdraw_cancel(rtrs_engine *e) {
  if (SHARED_LOAD(CORE(e)->cancel_wanted)) SHARED_STORE(CORE(e)->cancel_wanted, 0);
}

void rtrs_poll(rtrs_machine *m) {
  core *c = CORE(m);
  rtrs_engine *e = &c->engine;
  if (rtrs_world_is_stopping()) {
    const int settled = c->settled;
    c->settled = settled || !c->in_part;
    rtrs_wait_at_gate();
    c->settled = settled;
  }
  if (SHARED_LOAD(c->cancel_wanted)) {
    SHARED_STORE(c->cancel_wanted, 0);
    rtrs_raise(e, RTRS_FAULT_CANCEL, "cancelled");
  }
  if (SHARED_LOAD(c->hook_wanted)) {
    SHARED_STORE(c->hook_wanted, 0);
    if (e->hook) e->hook(e, e->hook_data);
  }
  rtrs_set_heap_limit(c, c->nursery.limit);
}
