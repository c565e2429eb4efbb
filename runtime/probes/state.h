/* What the files of this folder share. */
#ifndef RTRS_PROBES_STATE_H
#define RTRS_PROBES_STATE_H

#include "probes/contexts.h"
#include "probes/probes.h"
#include "probes/tables.h"
#include "text/output.h"

#define RECENT_RULES 1024
#define KEPT_STEPS 4

typedef struct rule_record {
  const rtrs_text *rows;
  double matches; /* how often its conditions were begun */
  int is_traced;
} rule_record;

typedef struct site_record {
  int rule;
  double count;
} site_record;

typedef struct probes {
  rtrs_probe_settings settings;
  rule_record *rules;
  site_record *sites;
  size_t rule_count, site_count;
  double earlier_steps, steps; /* of earlier terms, and of this one */
  double idle_matches;         /* since the last step */
  double idle_ways;            /* that searches in multisets have tried since then */
  size_t idle_stack_bytes;
  /* Two rings, indexed by `recent_count` and `kept_count`. */
  unsigned recent[RECENT_RULES];
  size_t recent_count, kept_count;
  rtrs_roots kept;        /* for each step: its site, its templates and its bindings */
  const rtrs_text *calls; /* the row of RTRS_CALLS_TABLE */
  rtrs_roots sides;    /* empty, or the rule and both sides of a condition that may be deciding */
  rtrs_roots deciding; /* for each stuck call that has decided a condition: the rule and the call */
  contexts contexts;
  rtrs_output out;
} probes;

probes *rtrs_probes_of(rtrs_engine *e);

/* One line of a trace, into p->out. */
void rtrs_print_step(rtrs_engine *e, probes *p, double number, const rtrs_word *kept);
/* The profile's table of functions, likewise. */
void rtrs_print_function_costs(rtrs_engine *e, probes *p);
/* Writes p->out to standard error. */
void rtrs_send_report(rtrs_engine *e, probes *p);

#endif
