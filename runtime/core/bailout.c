/* Moves the calls that fast code has under way from the C stack to the control stack.

   Each fast function returns in turn, the innermost first, and writes its frames backwards. So all
   that they leave is one run of words in reverse. */
#include "core/core.h"

/* A bailout costs about as much as ten calls. After one that may well recur, the big loop makes
   this many calls by itself, so a program that keeps failing loses little beside the big loop
   alone. */
#define BACK_OFF 64

rtrs_word rtrs_box(rtrs_machine *m, rtrs_word result) {
  if (!IS_RETURN_ADDRESS(result)) return result;
  return rtrs_build(m, RTRS_STORED_SYMBOL(m->program, RTRS_PAYLOAD(result)), m->result_fields);
}

rtrs_word rtrs_bail_out(rtrs_machine *m, rtrs_word result, size_t count) {
  core *c = CORE(m);
  if (!c->stack.is_unwinding) {
    c->stack.is_unwinding = 1;
    c->stack.unwound = 0;
    m->result = result ? rtrs_box(m, result) : 0;
  }
  m->sp += count;
  c->stack.unwound += count;
  if (m->sp > m->stack_limit) {
    rtrs_fit_stack(c, 0);
    c->stack.in_use = STACK_REACH(c);
  }
  return 0;
}

void rtrs_finish_bailout(rtrs_machine *m) {
  core *c = CORE(m);
  rtrs_word *low = m->sp - c->stack.unwound, *high = m->sp;
  while (low + 1 < high) {
    const rtrs_word word = *low;
    *low++ = *--high;
    *high = word;
  }
  c->stack.is_unwinding = 0;
  if (!NURSERY_IS_FULL(c)) c->statistics.bailouts++;
  /* At least the call that bailed out must be made by the big loop, or it could bail out for ever.
   */
  m->back_off = NURSERY_IS_FULL(c) ? 1 : BACK_OFF;
}
