#define _POSIX_C_SOURCE 200809L

#include "main/options.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "rtrs.h"
#include "text/names.h"

#define MOST_JOBS 1024
#define WIDEST_TRACE 1000000

/* Gives null, or what the value should have been. */
typedef const char *value_taker(rtrs_options *options, const char *value);

static const char *take_input(rtrs_options *options, const char *text, int is_terms) {
  options->inputs[options->input_count].text = text;
  options->inputs[options->input_count++].is_terms = is_terms;
  return NULL;
}

static const char *take_terms(rtrs_options *options, const char *value) {
  return take_input(options, value, 1);
}

static const char *take_let(rtrs_options *options, const char *value) {
  if (*value == '=' || !strchr(value, '=')) return "NAME=TERM";
  options->lets[options->let_count++] = value;
  return NULL;
}

static const char *take_load(rtrs_options *options, const char *value) {
  options->loads[options->load_count++] = value;
  return *value ? NULL : "the name of a file";
}

static const char *take_apply(rtrs_options *options, const char *value) {
  options->apply = value;
  return *value ? NULL : "the name of a function";
}

static const char *take_format(enum rtrs_data_format *format, const char *value) {
  *format = !strcmp(value, "text") ? RTRS_TEXT : !strcmp(value, "json") ? RTRS_JSON : RTRS_TERMS;
  return *format != RTRS_TERMS || !strcmp(value, "term") ? NULL : "text, json or term";
}

static const char *take_input_format(rtrs_options *options, const char *value) {
  return take_format(&options->input_format, value);
}

static const char *take_output_format(rtrs_options *options, const char *value) {
  return take_format(&options->output_format, value);
}

/* Without strtod, which follows the locale and takes "inf" and "0x10". */
static const char *take_number(const char *text, double *number) {
  double scale = 1;
  if (*text < '0' || *text > '9') return NULL;
  for (*number = 0; *text >= '0' && *text <= '9'; ++text) *number = *number * 10 + (*text - '0');
  if (*text != '.') return text;
  for (++text; *text >= '0' && *text <= '9'; ++text) *number += (*text - '0') * (scale /= 10);
  return text;
}

rtrs_status rtrs_parse_size(const char *text, size_t *size) {
  static const char units[] = "KkMmGgTt";
  const size_t most = (size_t)-1;
  double bytes;
  const char *rest, *unit;
  if (!text || !size) return RTRS_MISUSE;
  rest = take_number(text, &bytes);
  if (!rest) return RTRS_OUT_OF_RANGE;
  if (*rest && (unit = strchr(units, *rest)) != NULL) {
    for (; unit >= units + 2; unit -= 2) bytes *= 1024;
    bytes *= 1024;
    rest += strcasecmp(rest + 1, "iB") == 0 ? 2 : 1;
  }
  if ((*rest && strcasecmp(rest, "B") != 0) || bytes < 1) return RTRS_OUT_OF_RANGE;
  *size = bytes < (double)most ? (size_t)bytes : most;
  return RTRS_OK;
}

static const char *take_max_memory(rtrs_options *options, const char *value) {
  if (rtrs_parse_size(value, &options->max_memory) == RTRS_OK) return NULL;
  return "a size such as 500M or 2G";
}

static int take_whole_number(const char *text, double *number) {
  const char *rest = take_number(text, number);
  return rest && !*rest && !strchr(text, '.');
}

static const char *take_trace(rtrs_options *options, const char *value) {
  if (value && !*value) return "the names of functions";
  options->traces[options->trace_count++] = value;
  return NULL;
}

static const char *take_trace_width(rtrs_options *options, const char *value) {
  double width;
  if (!take_whole_number(value, &width) || width < 10 || width > WIDEST_TRACE) {
    return "a number from 10 to 1000000";
  }
  options->probes.width = (size_t)width;
  return NULL;
}

static const char *take_profile(rtrs_options *options, const char *value) {
  options->profile = 1;
  if (value) options->stacks_path = value;
  return value && !*value ? "a file's name" : NULL;
}

static const char *take_profile_measure(rtrs_options *options, const char *value) {
  options->has_profile_measure = 1;
  options->profile_measure = strcmp(value, "steps") == 0        ? RTRS_BY_STEPS
                             : strcmp(value, "allocation") == 0 ? RTRS_BY_ALLOCATION
                                                                : RTRS_BY_TIME;
  if (options->profile_measure != RTRS_BY_TIME || strcmp(value, "time") == 0) return NULL;
  return "time, allocation or steps";
}

static const char *take_max_steps(rtrs_options *options, const char *value) {
  options->probes.has_step_limit = 1;
  return take_whole_number(value, &options->probes.step_limit) ? NULL : "a whole number";
}

static const char *take_max_cases(rtrs_options *options, const char *value) {
  return take_whole_number(value, &options->max_cases) && options->max_cases >= 1
             ? NULL
             : "a number from 1 on";
}

static const char *take_jobs(rtrs_options *options, const char *value) {
  double jobs;
  if (!take_whole_number(value, &jobs) || jobs > MOST_JOBS) return "a number from 0 to 1024";
  if (jobs < 1) jobs = (double)rtrs_processor_count();
  options->jobs = jobs > MOST_JOBS ? MOST_JOBS : (unsigned)jobs;
  return NULL;
}

/* An option has a value and a function that takes it, or is a flag: an int in rtrs_options.
   A value in brackets may be left out, and so must be joined to its option. */
typedef struct option {
  char letter; /* or 0 */
  const char *name, *value;
  value_taker *take;
  size_t flag;
  const char *help;
} option;

#define VALUE(name, take) name, take, 0
#define FLAG(field) NULL, NULL, offsetof(rtrs_options, field)

static const option table[] = {
    {'e', "eval", VALUE("TERM", take_terms), "rewrite TERM; may be repeated"},
    {0, "let", VALUE("NAME=TERM", take_let), "give a variable of the input a value"},
    {0, "load", VALUE("FILE", take_load), "add the rules of a plug-in; may be repeated"},
    {0, "apply", VALUE("F", take_apply), "give each input to the function F"},
    {0, "input", VALUE("FORMAT", take_input_format), "read each input whole, as text or json"},
    {0, "output", VALUE("FORMAT", take_output_format), "write strings as text, or answers as json"},
    {'j', "jobs", VALUE("N", take_jobs), "rewrite N terms at once; 0 is one for each processor"},
    {0, "max-memory", VALUE("SIZE", take_max_memory), "stop at SIZE, such as 500M or 2G"},
    {0, "max-cases", VALUE("N", take_max_cases), "stop an mCRL2 quantifier after N cases"},
    {0, "infix-form", FLAG(infix_form), "print n + 1 for an mCRL2 specification"},
    {0, "prefix-form", FLAG(prefix_form), "print f(a,b) even for an OBJ3 or Maude module"},
    {0, "show-sort", FLAG(show_sort), "print each answer after its sort and a colon"},
    {0, "stats", FLAG(stats), "report time and memory on standard error"},
    {0, "rewrite", VALUE("[=N]", rtrs_take_rewrite), "take transitions until none applies, or N"},
    {0, "steps", FLAG(exploring.lists_steps), "list each term's next states, with their labels"},
    {0, "search", VALUE("PATTERN", rtrs_take_search), "print each reachable state that matches"},
    {0, "where", VALUE("CONDITION", rtrs_take_where), "only those that meet the condition"},
    {0, "final", FLAG(exploring.is_final), "only those that have no next state"},
    {0, "solutions", VALUE("N", rtrs_take_solutions), "stop the search after N solutions"},
    {0, "depth", VALUE("N", rtrs_take_depth), "search no further than N steps"},
    {0, "path", FLAG(exploring.shows_path), "show the steps that lead to each state"},
    {0, "ltl", VALUE("FORMULA", rtrs_take_ltl), "print true, or a path that breaks the formula"},
    {0, "graph", VALUE("FILE", rtrs_take_graph),
     "write the graph of states to a .dot or .aut file"},
    {0, "trace", VALUE("[=F,G]", take_trace), "show each step, or those of these functions (*)"},
    {0, "trace-width", VALUE("N", take_trace_width), "cut the terms of a trace to N bytes (*)"},
    {0, "profile", VALUE("[=FILE]", take_profile),
     "count each rule's uses, and time each function (*)"},
    {0, "profile-by", VALUE("WHAT", take_profile_measure),
     "weigh FILE's stacks by time, allocation or steps (*)"},
    {0, "max-steps", VALUE("N", take_max_steps), "stop a term that takes more than N steps (*)"},
    {0, "explain", FLAG(explain), "say why calls are stuck; only under 'trsc run'"},
    {'h', "help", FLAG(help), "show this text"}};

#define TABLE_END (table + sizeof table / sizeof *table)

static int has_optional_value(const option *o) { return o->value && o->value[0] == '['; }

int rtrs_print_help(const rtrs_options *options) {
  const option *o;
  printf("Usage: %s [OPTION]... [-e TERM | FILE | -]...\n\n", options->program_name);
  puts(
      "Rewrites terms, and prints one normal form a line. - is standard input. With no input it\n"
      "runs the specification's eval terms or, if there are none, reads standard input.\n");
  for (o = table; o < TABLE_END; ++o) {
    int width = o->letter ? printf("  -%c, ", o->letter) : printf("      ");
    width +=
        printf("--%s%s%s", o->name, has_optional_value(o) ? "" : " ", o->value ? o->value : "");
    printf("%*s%s\n", width < 26 ? 26 - width : 1, "", o->help);
  }
  puts("\n(*) needs a program that was compiled with 'trsc --instrument'.");
  puts("Exit status: 0 done; 1 bad input or failed output; 2 wrong usage; 3 a limit or Ctrl-C.");
  return fflush(stdout) == 0 ? RTRS_EXIT_DONE : rtrs_report_write_error(options, errno);
}

int rtrs_report_write_error(const rtrs_options *options, int error) {
  (void)fprintf(stderr, "%s: error: cannot write the output: %s\n", options->program_name,
                strerror(error));
  return RTRS_EXIT_FAULT;
}

int rtrs_report_no_memory(const rtrs_options *options) {
  (void)fprintf(stderr, "%s: error: out of memory\n", options->program_name);
  return RTRS_EXIT_LIMIT;
}

int rtrs_usage_error(const rtrs_options *options, const char *format, ...) {
  va_list arguments;
  (void)fprintf(stderr, "%s: error: ", options->program_name);
  va_start(arguments, format);
  (void)vfprintf(stderr, format, arguments);
  va_end(arguments);
  (void)fprintf(stderr, "\nTry '%s --help'.\n", options->program_name);
  return RTRS_EXIT_USAGE;
}

/* Sets *value to one that is joined to the option, as in -j2 and --jobs=2, or to null. */
static const option *find_option(const char *word, const char **value) {
  const size_t size = strcspn(word, "=");
  const option *o;
  for (o = table; o < TABLE_END; ++o) {
    if (word[1] == o->letter && (o->value || !word[2])) {
      *value = word[2] ? word + 2 : NULL;
      return o;
    }
    if (word[1] == '-' && size == strlen(o->name) + 2 && !memcmp(word + 2, o->name, size - 2)) {
      *value = word[size] ? word + size + 1 : NULL;
      return o;
    }
  }
  return NULL;
}

static int refuse_option(const rtrs_options *options, const char *word) {
  const char *name = word + strspn(word, "-");
  const size_t size = strcspn(name, "=");
  const option *o;
  for (o = table; o < TABLE_END && size > 2; ++o) {
    if (!strncmp(o->name, name, size) || rtrs_misspelling(name, size, o->name) != RTRS_FAR) {
      return rtrs_usage_error(options, "unknown option '%s'; did you mean '--%s'?", word, o->name);
    }
  }
  return rtrs_usage_error(options, "unknown option '%s'", word);
}

/* Takes argv[*at], and the next word if that is its value. */
static int take_option(rtrs_options *options, int argc, char **argv, int *at) {
  const char *word = argv[*at], *value, *wanted;
  const option *o = find_option(word, &value);
  if (!o) return refuse_option(options, word);
  if (!o->value) {
    *(int *)((char *)options + o->flag) = 1;
    return value ? rtrs_usage_error(options, "--%s takes no value", o->name) : RTRS_EXIT_DONE;
  }
  if (!value && !has_optional_value(o)) {
    if (++*at == argc) return rtrs_usage_error(options, "%s needs %s", word, o->value);
    value = argv[*at];
  }
  wanted = o->take(options, value);
  if (!wanted) return RTRS_EXIT_DONE;
  return rtrs_usage_error(options, "--%s needs %s, not '%s'", o->name, wanted, value);
}

int rtrs_parse_options(rtrs_options *options, int argc, char **argv) {
  int status = RTRS_EXIT_DONE, only_files = 0, at;
  memset(options, 0, sizeof *options);
  options->program_name = argc > 0 && argv[0][0] ? argv[0] : "rewriter";
  options->jobs = 1;
  options->inputs = calloc((size_t)argc + 1, sizeof *options->inputs);
  options->lets = calloc((size_t)argc + 1, sizeof *options->lets);
  options->traces = calloc((size_t)argc + 1, sizeof *options->traces);
  options->loads = calloc((size_t)argc + 1, sizeof *options->loads);
  if (!options->inputs || !options->lets || !options->traces || !options->loads)
    return rtrs_report_no_memory(options);
  for (at = 1; at < argc && status == RTRS_EXIT_DONE; ++at) {
    if (only_files || argv[at][0] != '-' || !argv[at][1]) {
      take_input(options, argv[at], 0);
    } else if (strcmp(argv[at], "--") == 0) {
      only_files = 1;
    } else {
      status = take_option(options, argc, argv, &at);
    }
  }
  return status == RTRS_EXIT_DONE ? rtrs_check_exploring(options) : status;
}

int rtrs_check_options(int argc, char **argv) {
  rtrs_options options;
  const int status = rtrs_parse_options(&options, argc, argv);
  rtrs_free_options(&options);
  return status;
}

void rtrs_free_options(rtrs_options *options) {
  free(options->inputs);
  free((void *)options->lets);
  free((void *)options->loads);
  free((void *)options->traces);
}
