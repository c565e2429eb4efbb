/* The profile, and the rules of a run that was stopped. */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "probes/state.h"

#define MOST_RECENT_SHOWN 20

typedef struct tally {
  size_t rule;
  double applied, failed;
  size_t last_group; /* the function in which its failures were last counted */
} tally;

void rtrs_send_report(rtrs_engine *e, probes *p) {
  const int error = rtrs_write_all(STDERR_FILENO, p->out.bytes, p->out.size);
  p->out.size = 0;
  if (error) rtrs_raise_write_error(e, error);
}

static void put(rtrs_engine *e, probes *p, const char *text) { rtrs_output_text(e, &p->out, text); }

static void put_number(rtrs_engine *e, probes *p, int width, double number) {
  char text[64];
  (void)sprintf(text, "%*.0f", width, number);
  put(e, p, text);
}

static void put_rule(rtrs_engine *e, probes *p, size_t rule) {
  put(e, p, "  ");
  put(e, p, p->rules[rule].rows[RTRS_RULE_PLACE].bytes);
  put(e, p, "  ");
  put(e, p, p->rules[rule].rows[RTRS_RULE_TEXT].bytes);
  put(e, p, "\n");
}

static tally *new_tallies(rtrs_engine *e, const probes *p) {
  tally *tallies = rtrs_malloc(e, (p->rule_count + 1) * sizeof *tallies);
  size_t i;
  for (i = 0; i < p->rule_count; ++i) {
    tallies[i].rule = i;
    tallies[i].applied = tallies[i].failed = 0;
    tallies[i].last_group = 0;
  }
  return tallies;
}

static int most_applied_first(const void *first, const void *second) {
  const tally *a = first, *b = second;
  if (a->applied != b->applied) return a->applied > b->applied ? -1 : 1;
  return a->rule < b->rule ? -1 : 1;
}

/* ---- Recent steps ---- */

static void put_recent_rules(rtrs_engine *e, probes *p, const char *prefix) {
  /* The later half leaves out how a short run began. */
  const size_t half = p->recent_count <= KEPT_STEPS ? p->recent_count : (p->recent_count + 1) / 2;
  const size_t window = half < 1000 ? half : 1000;
  tally *tallies = new_tallies(e, p);
  size_t i;
  for (i = 1; i <= window; ++i) tallies[p->recent[(p->recent_count - i) % RECENT_RULES]].applied++;
  qsort(tallies, p->rule_count, sizeof *tallies, most_applied_first);
  put(e, p, prefix);
  put(e, p, "the rules that were cycling, with their share of the last ");
  put_number(e, p, 0, (double)window);
  put(e, p, " uses:\n");
  for (i = 0; i < p->rule_count && tallies[i].applied > 0; ++i) {
    if (i == MOST_RECENT_SHOWN) {
      put(e, p, "   ...\n");
      break;
    }
    put_number(e, p, 6, tallies[i].applied);
    put_rule(e, p, tallies[i].rule);
  }
  rtrs_free(e, tallies);
}

void rtrs_report_recent_steps(rtrs_engine *e, void *prefix) {
  probes *p = rtrs_probes_of(e);
  size_t back = p->steps < KEPT_STEPS ? (size_t)p->steps : KEPT_STEPS;
  rtrs_end_steps(e);
  p->out.size = 0;
  if (p->recent_count == 0) return;
  put_recent_rules(e, p, prefix);
  rtrs_send_report(e, p);
  if (back == 0) return;
  put(e, p, prefix);
  put(e, p, "the last steps were:\n");
  for (; back > 0; --back) {
    rtrs_print_step(e, p, p->steps + 1 - (double)back,
                    p->kept.words + (p->kept_count - back) % KEPT_STEPS * 3);
  }
  rtrs_send_report(e, p);
}

/* ---- The profile ---- */

/* A rule has failed for each call that ended at a later site of its function. */
static void count_sites(const probes *p, tally *tallies) {
  double later = 0;
  size_t group = 0, i = p->site_count;
  while (i-- > 0) {
    const site_record *site = &p->sites[i];
    if (site->rule == RTRS_SITE_STUCK) {
      later = 0;
      ++group;
    }
    if (site->rule >= 0) {
      tally *own = &tallies[site->rule];
      own->applied += site->count;
      if (own->last_group != group) own->failed += later;
      own->last_group = group;
    }
    later += site->count;
  }
}

static void put_profile_row(rtrs_engine *e, probes *p, const tally *own) {
  const double matches = p->rules[own->rule].matches;
  put_number(e, p, 10, own->applied);
  put_number(e, p, 11, own->failed);
  put_number(e, p, 14, matches > own->applied ? matches - own->applied : 0);
  put_rule(e, p, own->rule);
}

void rtrs_report_profile(rtrs_engine *e, void *unused) {
  probes *p = rtrs_probes_of(e);
  tally *tallies = new_tallies(e, p);
  size_t i;
  (void)unused;
  rtrs_end_steps(e);
  count_sites(p, tallies);
  qsort(tallies, p->rule_count, sizeof *tallies, most_applied_first);
  p->out.size = 0;
  put(e, p, "rewrites: ");
  put_number(e, p, 0, rtrs_total_steps(e));
  put(e, p, "\n   applied     failed  by condition  rule\n");
  for (i = 0; i < p->rule_count; ++i) {
    if (tallies[i].applied == 0 && (i == 0 || tallies[i - 1].applied > 0)) {
      put(e, p, "never fired:\n");
    }
    put_profile_row(e, p, &tallies[i]);
  }
  rtrs_free(e, tallies);
  rtrs_print_function_costs(e, p);
  rtrs_send_report(e, p);
}

void rtrs_list_rules(rtrs_engine *e, rtrs_output *out, int has_applied) {
  probes *p = rtrs_probes_of(e);
  tally *tallies = new_tallies(e, p);
  size_t i;
  count_sites(p, tallies);
  for (i = 0; i < p->rule_count; ++i) {
    if ((tallies[i].applied > 0) != has_applied) continue;
    rtrs_output_text(e, out, p->rules[i].rows[RTRS_RULE_PLACE].bytes);
    rtrs_output_text(e, out, "  ");
    rtrs_output_text(e, out, p->rules[i].rows[RTRS_RULE_TEXT].bytes);
    rtrs_output_char(e, out, '\n');
  }
  rtrs_free(e, tallies);
}
