/* The primitives that instrumented rules call, and their settings. */
#include <stdlib.h>
#include <string.h>

#include "probes/state.h"
#include "program_tables.h"
#include "text/names.h"

/* After so many conditions without a step, their rules count as recent too. */
#define FEW_MATCHES 64
/* Whatever the step limit, a match may try so many ways: a long multiset needs them. */
#define FEW_WAYS 2e6

int rtrs_is_instrumented(const rtrs_program *program) {
  return rtrs_find_table(program, RTRS_RULES_TABLE) != NULL;
}

static void read_tables(rtrs_engine *e, probes *p) {
  const rtrs_program *program = e->machine.program;
  const rtrs_table *rules = rtrs_find_table(program, RTRS_RULES_TABLE);
  const rtrs_table *sites = rtrs_find_table(program, RTRS_SITES_TABLE);
  const rtrs_table *calls = rtrs_find_table(program, RTRS_CALLS_TABLE);
  const size_t rule_count = rules ? rules->text_count / RTRS_RULE_ROWS : 0;
  const size_t site_count = sites ? sites->text_count : 0;
  site_record *records = rtrs_malloc(e, (site_count + 1) * sizeof *records);
  size_t i;
  p->rules = rtrs_malloc(e, (rule_count + 1) * sizeof *p->rules);
  for (i = 0; i < rule_count; ++i) {
    p->rules[i].rows = program->texts + rules->first_text + i * RTRS_RULE_ROWS;
    p->rules[i].matches = 0;
    p->rules[i].is_traced = 0;
  }
  for (i = 0; i < site_count; ++i) {
    records[i].rule = atoi(program->texts[sites->first_text + i].bytes);
    records[i].count = 0;
  }
  p->rule_count = rule_count;
  p->site_count = site_count;
  p->sites = records;
  p->calls = calls ? &program->texts[calls->first_text] : NULL;
  rtrs_roots_open(e, &p->kept);
  rtrs_roots_open(e, &p->sides);
  rtrs_roots_open(e, &p->deciding);
}

probes *rtrs_probes_of(rtrs_engine *e) {
  probes *p = RTRS_SLOT(e, RTRS_SLOT_TRACE, probes, NULL);
  if (!p->sites) read_tables(e, p);
  if (p->kept.count == 0) rtrs_roots_resize(e, &p->kept, (size_t)3 * KEPT_STEPS);
  return p;
}

/* ---- Settings ---- */

void rtrs_set_probes(rtrs_engine *e, const rtrs_probe_settings *settings) {
  rtrs_probes_of(e)->settings = *settings;
}

void rtrs_profile_functions(rtrs_engine *e) {
  probes *p = rtrs_probes_of(e);
  rtrs_open_contexts(e, &p->contexts, p->rule_count);
}

void rtrs_trace_everything(rtrs_engine *e) {
  probes *p = rtrs_probes_of(e);
  size_t i;
  for (i = 0; i < p->rule_count; ++i) p->rules[i].is_traced = 1;
}

int rtrs_trace_function(rtrs_engine *e, const char *name, size_t size) {
  probes *p = rtrs_probes_of(e);
  int found = 0;
  size_t i;
  for (i = 0; i < p->rule_count; ++i) {
    const rtrs_text *function = &p->rules[i].rows[RTRS_RULE_FUNCTION];
    if (function->size != size || memcmp(function->bytes, name, size) != 0) continue;
    found = p->rules[i].is_traced = 1;
  }
  return found;
}

const char *rtrs_nearest_function(rtrs_engine *e, const char *name, size_t size) {
  const probes *p = rtrs_probes_of(e);
  const char *nearest = NULL;
  unsigned least = RTRS_FAR;
  size_t i;
  for (i = 0; i < p->rule_count; ++i) {
    const char *function = p->rules[i].rows[RTRS_RULE_FUNCTION].bytes;
    const unsigned distance = rtrs_misspelling(name, size, function);
    if (distance >= least) continue;
    least = distance;
    nearest = function;
  }
  return nearest;
}

void rtrs_begin_steps(rtrs_engine *e) {
  probes *p = rtrs_probes_of(e);
  p->earlier_steps += p->steps;
  p->steps = p->idle_matches = p->idle_ways = 0;
  p->recent_count = p->kept_count = 0;
  p->kept.count = p->sides.count = p->deciding.count = 0;
}

void rtrs_end_steps(rtrs_engine *e) { rtrs_leave_contexts(e, &rtrs_probes_of(e)->contexts); }

double rtrs_total_steps(const rtrs_engine *e) {
  const probes *p = e->slots[RTRS_SLOT_TRACE];
  return p ? p->earlier_steps + p->steps : 0;
}

/* ---- Primitives ---- */

static void note_recent(probes *p, int rule) {
  p->recent[p->recent_count++ % RECENT_RULES] = (unsigned)rule;
  /* A count that wrapped round would say that the ring is empty. */
  if (p->recent_count == (size_t)4 * RECENT_RULES) p->recent_count -= RECENT_RULES;
}

rtrs_word rtrs_primitive_probe_step(rtrs_machine *m, rtrs_word site, rtrs_word templates,
                                    rtrs_word bindings) {
  rtrs_engine *e = RTRS_ENGINE(m);
  probes *p = rtrs_probes_of(e);
  site_record *record = &p->sites[RTRS_SMALL_VALUE(site)];
  const size_t slot = p->kept_count % KEPT_STEPS * 3;
  if (p->settings.has_step_limit && p->steps >= p->settings.step_limit) {
    rtrs_raise(e, RTRS_FAULT_STEPS, "no normal form after %.0f step%s (--max-steps)", p->steps,
               p->steps == 1 ? "" : "s");
  }
  p->steps += 1;
  p->idle_matches = p->idle_ways = 0;
  record->count += 1;
  note_recent(p, record->rule);
  rtrs_roots_set(e, &p->kept, slot, site);
  rtrs_roots_set(e, &p->kept, slot + 1, templates);
  rtrs_roots_set(e, &p->kept, slot + 2, bindings);
  ++p->kept_count;
  if (p->rules[record->rule].is_traced) {
    rtrs_print_step(e, p, p->steps, p->kept.words + slot);
    rtrs_send_report(e, p);
  }
  if (p->contexts.all) rtrs_charge_step(e, &p->contexts);
  return site;
}

/* Conditions that call each other without end take no step, but fill the stack. A long search
   takes none either, and must go on. */
static void limit_nesting(rtrs_engine *e, probes *p) {
  rtrs_statistics now;
  rtrs_get_statistics(e, &now);
  if (p->idle_matches <= RECENT_RULES) p->idle_stack_bytes = now.peak_stack_bytes;
  if (p->idle_matches <= p->settings.step_limit ||
      (double)(now.peak_stack_bytes - p->idle_stack_bytes) <=
          p->settings.step_limit * (double)sizeof(rtrs_word)) {
    return;
  }
  rtrs_raise(e, RTRS_FAULT_STEPS,
             "conditions call each other, and more than %.0f were begun without a step "
             "(--max-steps)",
             p->settings.step_limit);
}

rtrs_word rtrs_primitive_probe_conditions(rtrs_machine *m, rtrs_word site) {
  probes *p = rtrs_probes_of(RTRS_ENGINE(m));
  const int rule = p->sites[RTRS_SMALL_VALUE(site)].rule;
  p->rules[rule].matches += 1;
  p->idle_matches += 1;
  if (p->idle_matches <= FEW_MATCHES) return site;
  note_recent(p, rule);
  if (p->settings.has_step_limit && p->idle_matches < 4e9 &&
      (unsigned long)p->idle_matches % RECENT_RULES == 0) {
    limit_nesting(RTRS_ENGINE(m), p);
  }
  return site;
}

/* A match modulo commutativity can take exponential time without a step. */
rtrs_word rtrs_primitive_probe_way(rtrs_machine *m, rtrs_word site) {
  probes *p = rtrs_probes_of(RTRS_ENGINE(m));
  p->idle_ways += 1;
  if (!p->settings.has_step_limit || p->idle_ways <= FEW_WAYS + p->settings.step_limit) return site;
  note_recent(p, p->sites[RTRS_SMALL_VALUE(site)].rule);
  rtrs_raise(RTRS_ENGINE(m), RTRS_FAULT_STEPS,
             "a match has tried %.0f ways without a step (--max-steps)", p->idle_ways - 1);
}

rtrs_word rtrs_primitive_probe_pass(rtrs_machine *m, rtrs_word site) {
  rtrs_probes_of(RTRS_ENGINE(m))->sites[RTRS_SMALL_VALUE(site)].count += 1;
  return site;
}

rtrs_word rtrs_primitive_probe_stuck(rtrs_machine *m, rtrs_word site) {
  rtrs_primitive_probe_pass(m, site);
  return 0;
}
