/* How much memory the runtime may take: the default cap, from what the machine, the cgroup and the
   resource limits allow, and its share of the C stack. */
#include "core/core.h"

#include <pthread.h>
#include <sys/resource.h>

#define GUESTS_C_STACK KILOBYTES(16)
#define OWNERS_C_STACK KILOBYTES(256)
#define SHARE_OF_C_STACK 8

static pthread_once_t once = PTHREAD_ONCE_INIT;
static size_t default_cap;

static void lower_to(double *limit, double bytes) {
  if (bytes > 0 && bytes < *limit) *limit = bytes;
}

static void apply_resource_limit(double *limit, int resource) {
  struct rlimit value;
  if (getrlimit(resource, &value) == 0 && value.rlim_cur != RLIM_INFINITY)
    lower_to(limit, (double)value.rlim_cur);
}

static void find_default_cap(void) {
  double limit = (double)LARGEST_SIZE;
  lower_to(&limit, rtrs_physical_memory());
  rtrs_apply_cgroups(&limit, "");
  apply_resource_limit(&limit, RLIMIT_AS);
  apply_resource_limit(&limit, RLIMIT_DATA);
  /* The rest is for code, the collector's own tables, and other processes. */
  default_cap = (size_t)(limit * 0.7);
}

size_t rtrs_default_memory_cap(void) {
  pthread_once(&once, find_default_cap);
  return default_cap;
}

/* A host may call from a thread or a coroutine with little stack. */
size_t rtrs_c_stack_room(void) {
  double stack = (double)(OWNERS_C_STACK * SHARE_OF_C_STACK);
  if (!rtrs_owns_process()) return GUESTS_C_STACK;
  apply_resource_limit(&stack, RLIMIT_STACK);
  return (size_t)stack / SHARE_OF_C_STACK;
}
