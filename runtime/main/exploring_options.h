/* The options that take transitions from each input term. */
#ifndef RTRS_MAIN_EXPLORING_OPTIONS_H
#define RTRS_MAIN_EXPLORING_OPTIONS_H

#include <stddef.h>

/* Each is null or 0 if it was not given. The numbers are one more than their values. */
typedef struct rtrs_exploring_options {
  const char *pattern, *condition, *formula, *graph;
  int rewrites, lists_steps, is_final, shows_path;
  size_t steps, solutions, depth;
} rtrs_exploring_options;

struct rtrs_options;

/* Each takes its option's value as those of options.c do. */
const char *rtrs_take_rewrite(struct rtrs_options *options, const char *value);
const char *rtrs_take_search(struct rtrs_options *options, const char *value);
const char *rtrs_take_where(struct rtrs_options *options, const char *value);
const char *rtrs_take_solutions(struct rtrs_options *options, const char *value);
const char *rtrs_take_depth(struct rtrs_options *options, const char *value);
const char *rtrs_take_ltl(struct rtrs_options *options, const char *value);
const char *rtrs_take_graph(struct rtrs_options *options, const char *value);

/* The first that says what to do with a term, such as "--search", or null. */
const char *rtrs_exploring_option(const rtrs_exploring_options *given);
int rtrs_is_aldebaran(const char *path);

/* Gives an exit status, after a message if the options don't go together. */
int rtrs_check_exploring(const struct rtrs_options *options);

#endif
