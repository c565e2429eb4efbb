/* A rewriter's command line. */
#ifndef RTRS_MAIN_OPTIONS_H
#define RTRS_MAIN_OPTIONS_H

#include "main/exploring_options.h"
#include "main/host.h"
#include "probes/probes.h"

enum { RTRS_EXIT_DONE, RTRS_EXIT_FAULT, RTRS_EXIT_USAGE, RTRS_EXIT_LIMIT };

enum rtrs_data_format { RTRS_TERMS, RTRS_TEXT, RTRS_JSON };

typedef struct rtrs_input_option {
  const char *text; /* terms, a path, or "-" */
  int is_terms;
} rtrs_input_option;

typedef struct rtrs_options {
  const char *program_name;
  rtrs_input_option *inputs;
  size_t input_count;
  const char **lets; /* each NAME=TERM */
  size_t let_count;
  const char **loads; /* the paths of plug-ins */
  size_t load_count;
  const char *apply; /* or null */
  enum rtrs_data_format input_format, output_format;
  size_t max_memory; /* 0 for the default */
  double max_cases;  /* likewise */
  unsigned jobs;
  const char **traces; /* each a list of functions, or null for all */
  size_t trace_count;
  rtrs_probe_settings probes;
  const char *stacks_path; /* of --profile=FILE, or null */
  enum rtrs_profile_measure profile_measure;
  int has_profile_measure;
  rtrs_exploring_options exploring;
  int stats, prefix_form, infix_form, show_sort, profile, explain, help;
  const rtrs_host *host; /* null in a compiled program */
} rtrs_options;

/* Gives an exit status, and has printed a message if that is not RTRS_EXIT_DONE. */
int rtrs_parse_options(rtrs_options *options, int argc, char **argv);
void rtrs_free_options(rtrs_options *options);

/* These give an exit status. */
int rtrs_print_help(const rtrs_options *options);
int rtrs_report_write_error(const rtrs_options *options, int error);
int rtrs_report_no_memory(const rtrs_options *options);
int rtrs_usage_error(const rtrs_options *options, const char *format, ...) RTRS_PRINTF(2, 3);

#endif
