#include "main/exploring_options.h"

#include <string.h>

#include "main/options.h"

static int take_count(const char *text, size_t *count) {
  const size_t largest = (size_t)-2;
  const char *at = text;
  for (*count = 0; *at >= '0' && *at <= '9'; ++at) {
    *count = *count >= largest / 10 ? largest : *count * 10 + (size_t)(*at - '0');
  }
  ++*count;
  return at > text && !*at;
}

const char *rtrs_take_rewrite(rtrs_options *options, const char *value) {
  options->exploring.rewrites = 1;
  options->exploring.steps = 0;
  return !value || take_count(value, &options->exploring.steps) ? NULL : "a whole number";
}

const char *rtrs_take_solutions(rtrs_options *options, const char *value) {
  size_t *count = &options->exploring.solutions;
  return take_count(value, count) && *count > 1 ? NULL : "a number from 1 up";
}

const char *rtrs_take_depth(rtrs_options *options, const char *value) {
  return take_count(value, &options->exploring.depth) ? NULL : "a whole number";
}

static const char *take_text(const char **place, const char *value, const char *wanted) {
  if (*place) return "to be given just once";
  *place = value;
  return value[strspn(value, " \t\n")] ? NULL : wanted;
}

const char *rtrs_take_search(rtrs_options *options, const char *value) {
  return take_text(&options->exploring.pattern, value, "a pattern");
}

const char *rtrs_take_where(rtrs_options *options, const char *value) {
  return take_text(&options->exploring.condition, value, "a condition");
}

const char *rtrs_take_ltl(rtrs_options *options, const char *value) {
  return take_text(&options->exploring.formula, value, "a formula");
}

static int has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && strcmp(dot, extension) == 0;
}

int rtrs_is_aldebaran(const char *path) { return has_extension(path, ".aut"); }

const char *rtrs_take_graph(rtrs_options *options, const char *value) {
  if (rtrs_is_aldebaran(value) || has_extension(value, ".dot") || has_extension(value, ".gv")) {
    return take_text(&options->exploring.graph, value, NULL);
  }
  return "a file that ends in .dot or .aut";
}

const char *rtrs_exploring_option(const rtrs_exploring_options *given) {
  if (given->rewrites) return "--rewrite";
  if (given->lists_steps) return "--steps";
  if (given->pattern) return "--search";
  if (given->is_final) return "--final";
  if (given->formula) return "--ltl";
  return given->graph ? "--graph" : NULL;
}

int rtrs_check_exploring(const rtrs_options *options) {
  const rtrs_exploring_options *given = &options->exploring;
  const int searches = given->pattern || given->is_final;
  if (given->rewrites + given->lists_steps + searches + (given->formula != NULL) > 1) {
    return rtrs_usage_error(options, "give only one of --rewrite, --steps, --search and --ltl");
  }
  if (given->condition && !given->pattern) {
    return rtrs_usage_error(options, "--where needs --search");
  }
  if (given->solutions && !searches) return rtrs_usage_error(options, "--solutions needs --search");
  if (given->depth && (given->formula || !(searches || given->graph))) {
    return rtrs_usage_error(options, given->formula
                                         ? "--ltl checks whole runs, and takes no --depth"
                                         : "--depth needs --search or --graph");
  }
  if (given->shows_path && !searches && !given->formula && !given->rewrites) {
    return rtrs_usage_error(options, "--path needs --search, --rewrite or --ltl");
  }
  return RTRS_EXIT_DONE;
}
