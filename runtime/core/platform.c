/* What the runtime asks of the system beyond POSIX. Each function has a fall-back, and
   RTRS_POSIX_ONLY chooses them all. cmake/Platform.cmake does the same for flags. */
#define _GNU_SOURCE /* NOLINT: sched_getaffinity */

#include "core/core.h"

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#if defined(__linux__) && !defined(RTRS_POSIX_ONLY)
#define ON_LINUX
#include <link.h>
#endif
#if defined(__GLIBC__) && !defined(RTRS_POSIX_ONLY)
#define ON_GLIBC
#include <malloc.h>
#endif

#define PATH_SIZE 4096
#define LEAST_ADVISED MEGABYTES(4)

/* ---- Limits ---- */

double rtrs_physical_memory(void) {
#if defined(_SC_PHYS_PAGES) && !defined(RTRS_POSIX_ONLY)
  return (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
#else
  return 0;
#endif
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
    double bytes;
    if (group[length] && group[length] != '/') continue;
    snprintf(path, sizeof path, "%s/sys/fs/cgroup%s%.*s/%s", root, mount, length, group, file);
    bytes = number_in_file(path);
    if (bytes > 0 && bytes < *limit) *limit = bytes;
  }
}

/* Each line is "number:controllers:group", with no controllers under version 2. Other systems
   have no such file. */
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

size_t rtrs_processor_count(void) {
  long online = 1;
#ifdef ON_LINUX
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (size_t)CPU_COUNT(&allowed);
#endif
#if defined(_SC_NPROCESSORS_ONLN) && !defined(RTRS_POSIX_ONLY)
  online = sysconf(_SC_NPROCESSORS_ONLN);
#endif
  return online > 0 ? (size_t)online : 1;
}

/* ---- Memory ---- */

#if defined(MAP_ANONYMOUS) && !defined(RTRS_POSIX_ONLY)
void *rtrs_map_pages(size_t size) {
  void *first = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return first == MAP_FAILED ? NULL : first;
}
#else
/* Not malloc, whose lock a stopped thread may hold. */
void *rtrs_map_pages(size_t size) {
  const int zeros = open("/dev/zero", O_RDWR | O_CLOEXEC);
  void *first;
  if (zeros < 0) return NULL;
  first = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE, zeros, 0);
  (void)close(zeros);
  return first == MAP_FAILED ? NULL : first;
}
#endif

void rtrs_unmap_pages(void *first, size_t size) { (void)munmap(first, size); }

/* Faulting in small pages can cost as much as filling them. */
void rtrs_advise_huge_pages(void *first, size_t size) {
#if defined(ON_LINUX) && defined(MADV_HUGEPAGE)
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
#ifdef ON_GLIBC
  mallopt(M_MMAP_THRESHOLD, (int)MEGABYTES(1));
  mallopt(M_TRIM_THRESHOLD, (int)MEGABYTES(4));
#endif
}

/* ---- Boehm GC ---- */

#ifdef ON_LINUX
/* Boehm GC refers to this weakly, so a static link would leave it out. Static data would then be
   registered only at the start, and that of a host which comes later would never be scanned. */
int (*const rtrs_segment_lister)(int (*)(struct dl_phdr_info *, size_t, void *),
                                 void *) = dl_iterate_phdr;
#endif

/* On Linux Boehm GC would take SIGXCPU, with which a program is told that its time is up. */
int rtrs_restart_signal(void) {
#ifdef ON_LINUX
  return SIGRTMIN + 5;
#else
  return -1;
#endif
}
