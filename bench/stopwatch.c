/* stopwatch LIMIT COMMAND...: runs COMMAND for at most LIMIT seconds, then prints its exit status,
   wall seconds, peak kilobytes and CPU seconds on stderr. A Python parent would add its own. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static pid_t child;

/* The whole group, since a compiler driver has children of its own. */
static void stop_child(int signal_number) {
  (void)signal_number;
  kill(-child, SIGKILL);
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return (double)t.tv_sec + (double)t.tv_nsec / 1e9;
}

static double seconds_of(struct timeval t) { return (double)t.tv_sec + (double)t.tv_usec / 1e6; }

int main(int argc, char** argv) {
  struct rusage usage;
  int status;
  double start = now();
  if (argc < 3) return 2;
  child = fork();
  if (child < 0) return 2;
  setpgid(child, child); /* on both sides, whichever runs first */
  if (child == 0) {
    execvp(argv[2], argv + 2);
    perror(argv[2]);
    _exit(127);
  }
  signal(SIGALRM, stop_child);
  signal(SIGINT, stop_child);
  signal(SIGTERM, stop_child);
  alarm((unsigned)atoi(argv[1]));
  if (wait4(child, &status, 0, &usage) < 0) return 2;
  status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  fprintf(stderr, "\n%d %f %ld %f\n", status, now() - start, usage.ru_maxrss,
          seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime));
  return 0;
}
