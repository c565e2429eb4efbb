/* What trsc adds to a rewriter's command line when it interprets. */
#ifndef RTRS_MAIN_HOST_H
#define RTRS_MAIN_HOST_H

#include "engine.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rtrs_host {
  const char *terms_name; /* what messages call the text of -e, or null */
  /* MOVES. Serves --explain for the answer on top of the argument stack. It gives a fault that
     the engine raised meanwhile, and doesn't raise. */
  rtrs_fault (*explain)(rtrs_engine *e, void *data, int prefix_form);
  /* After Ctrl-C in a program without probes: gives it with probes, or null. */
  const rtrs_program *(*instrumented)(void *data);
  void *data;
  /* If not null, gets each state that --steps lists, as a text that reads back. */
  void (*take_state)(void *data, const char *text);
  /* Null unless input may have the notation of Std. If the text, which starts on that line, has
     any, it becomes prefix form that lasts until the next call. Gives 0 if it becomes a message. */
  int (*translate)(void *data, const char *name, unsigned long line, rtrs_text *text);
} rtrs_host;

/* Reads the options as rtrs_main does, and gives its status if they are wrong. */
int rtrs_check_options(int argc, char **argv);

/* As rtrs_main. */
int rtrs_main_in_host(const rtrs_program *program, int argc, char **argv, const rtrs_host *host);

#ifdef __cplusplus
}
#endif

#endif
