/* What the system offers: processors, and the default cap, from what the machine, the cgroup and
   the resource limits allow. And what it is told about memory. */
#define _GNU_SOURCE /* NOLINT: sched_getaffinity */

#include "core/core.h"

#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#define PATH_SIZE 4096
#define LEAST_ADVISED MEGABYTES(4)
#define GUESTS_C_STACK KILOBYTES(16)
#define OWNERS_C_STACK KILOBYTES(256)
#define SHARE_OF_C_STACK 8

static pthread_once_t once = PTHREAD_ONCE_INIT;
static size_t default_cap;

static void lower_to(double *limit, double bytes) {
  if (bytes > 0 && bytes < *limit) *limit = bytes;
}

/* 0 if the file doesn't start with a number, as when it says "max". */
static double number_in_file(const char *path) {
  char text[64];
  double number = 0;
  FILE *file = fopen(path, "r");
  if (!file) return 0;
  if (fgets(text, sizeof text, file)) number = strtod(text, NULL);
  fclose(file);
  return number;
}

/* A group is also bound by each group above it. */
static void apply_group(double *limit, const char *root, const char *mount, const char *group,
                        const char *file) {
  int length;
  for (length = (int)strlen(group); length >= 0; length--) {
    char path[2 * PATH_SIZE];
    if (group[length] && group[length] != '/') continue;
    snprintf(path, sizeof path, "%s/sys/fs/cgroup%s%.*s/%s", root, mount, length, group, file);
    lower_to(limit, number_in_file(path));
  }
}

/* Each line is "number:controllers:group", with no controllers under version 2. */
void rtrs_apply_cgroups(double *limit, const char *root) {
  char line[PATH_SIZE];
  FILE *file;
  snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
  file = fopen(line, "r");
  if (!file) return;
  while (fgets(line, sizeof line, file)) {
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group) continue;
    *group++ = '\0';
    group[strcspn(group, "\n")] = '\0';
    if (!*controllers) {
      apply_group(limit, root, "", group, "memory.max");
      apply_group(limit, root, "", group, "memory.high"); /* above it, the process crawls */
    } else if (strstr(controllers, "memory")) {
      apply_group(limit, root, "/memory", group, "memory.limit_in_bytes");
    }
  }
  fclose(file);
}

static void apply_resource_limit(double *limit, int resource) {
  struct rlimit value;
  if (getrlimit(resource, &value) == 0 && value.rlim_cur != RLIM_INFINITY)
    lower_to(limit, (double)value.rlim_cur);
}

static void find_default_cap(void) {
  double limit = (double)LARGEST_SIZE;
  lower_to(&limit, (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE));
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

void *rtrs_map_pages(size_t size) {
  void *first = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return first == MAP_FAILED ? NULL : first;
}

void rtrs_unmap_pages(void *first, size_t size) { (void)munmap(first, size); }

size_t rtrs_processor_count(void) {
  const long online = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (size_t)CPU_COUNT(&allowed);
#endif
  return online > 0 ? (size_t)online : 1;
}

/* Faulting in small pages can cost as much as filling them. */
void rtrs_advise_huge_pages(void *first, size_t size) {
#ifdef MADV_HUGEPAGE
  if (size >= LEAST_ADVISED && rtrs_owns_process()) {
    const size_t offset = (size_t)first % (size_t)sysconf(_SC_PAGESIZE);
    (void)madvise((char *)first - offset, size + offset, MADV_HUGEPAGE);
  }
#else
  (void)first;
  (void)size;
#endif
}

/* Left alone, glibc raises this threshold up to 32 MB as blocks are freed. It would then keep old
   stacks and nurseries, which the cap no longer counts, and copy stacks to grow them. */
void rtrs_tune_malloc(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, (int)MEGABYTES(1));
  mallopt(M_TRIM_THRESHOLD, (int)MEGABYTES(4));
#endif
}
