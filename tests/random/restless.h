/* Goes before a generated file. With TRSC_RESTLESS=N, one in N of fast code's checks of the nursery
   and the C stack fails, and the big loop tries fast code again at once. A bailout is allowed at
   any check, so this must change no answer. */
#include <stdlib.h>

#include "rtrs/code.h"

#ifdef RTRS_HAS_FAST_CODE
static __attribute__((unused)) unsigned long restless_period(void) {
  static long period = -1;
  if (period < 0) period = getenv("TRSC_RESTLESS") ? atol(getenv("TRSC_RESTLESS")) : 0;
  return (unsigned long)period;
}

static __attribute__((unused)) int restless_check_fails(void) {
  static unsigned long state;
  state = state * 6364136223846793005UL + 1442695040888963407UL;
  return restless_period() && (state >> 33) % restless_period() == 0;
}

/* It uses the nursery's real end, so that it gets far even with a collection at every chance. */
static __attribute__((unused)) int restless_heap_is_full(const rtrs_machine* m) {
  if (!restless_period()) return rtrs_heap_is_full(m);
  return restless_check_fails() || m->hp > m->heap_end;
}

static __attribute__((unused)) int restless_c_stack_is_full(const rtrs_machine* m) {
  return restless_check_fails() || rtrs_c_stack_is_full(m);
}

static __attribute__((unused)) int restless_may_try_fast(rtrs_machine* m) {
  if (restless_period() && m->back_off > 1) m->back_off = 1;
  return RTRS_MAY_TRY_FAST(m);
}

#undef rtrs_heap_is_full
#undef rtrs_c_stack_is_full
#undef RTRS_MAY_TRY_FAST
#define rtrs_heap_is_full restless_heap_is_full
#define rtrs_c_stack_is_full restless_c_stack_is_full
#define RTRS_MAY_TRY_FAST restless_may_try_fast
#endif
