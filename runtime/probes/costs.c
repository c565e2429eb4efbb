/* The reports on contexts: a table of functions, and folded stacks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "probes/state.h"

typedef struct function_costs {
  size_t function;
  int was_called;
  double self[RTRS_PROFILE_MEASURES], total[RTRS_PROFILE_MEASURES];
} function_costs;

static const rtrs_text *name_of(const probes *p, size_t function) {
  return &p->rules[function].rows[RTRS_RULE_FUNCTION];
}

/* No function stands twice on a chain, so a total counts nothing twice. */
static void add_up(const contexts *c, function_costs *functions) {
  size_t i, at, measure;
  for (i = FIRST_CONTEXT; i < c->count; ++i) {
    const context *own = &c->all[i];
    functions[own->function].was_called = 1;
    for (measure = 0; measure < RTRS_PROFILE_MEASURES; ++measure) {
      functions[own->function].self[measure] += own->costs[measure];
      for (at = i; at >= FIRST_CONTEXT; at = c->all[at].parent)
        functions[c->all[at].function].total[measure] += own->costs[measure];
    }
  }
}

static int slowest_first(const void *first, const void *second) {
  const function_costs *a = first, *b = second;
  if (a->self[RTRS_BY_TIME] != b->self[RTRS_BY_TIME])
    return a->self[RTRS_BY_TIME] > b->self[RTRS_BY_TIME] ? -1 : 1;
  return a->function < b->function ? -1 : 1;
}

void rtrs_print_function_costs(rtrs_engine *e, probes *p) {
  const contexts *c = &p->contexts;
  const size_t size = p->rule_count * sizeof(function_costs);
  function_costs *functions;
  size_t i;
  int has_elided = 0;
  if (c->count <= FIRST_CONTEXT) return;
  functions = memset(rtrs_malloc(e, size), 0, size);
  add_up(c, functions);
  for (i = 0; i < p->rule_count; ++i) {
    functions[i].function = i;
    has_elided = has_elided || c->elided[i];
  }
  qsort(functions, p->rule_count, sizeof *functions, slowest_first);
  rtrs_output_text(e, &p->out,
                   "\n   self ms   total ms    self bytes   total bytes       steps  function\n");
  for (i = 0; i < p->rule_count; ++i) {
    const function_costs *own = &functions[i];
    char row[200];
    if (!own->was_called) continue;
    (void)sprintf(row, "%10.3f %10.3f %13.0f %13.0f %11.0f  ", own->self[RTRS_BY_TIME] * 1e3,
                  own->total[RTRS_BY_TIME] * 1e3, own->self[RTRS_BY_ALLOCATION],
                  own->total[RTRS_BY_ALLOCATION], own->self[RTRS_BY_STEPS]);
    rtrs_output_text(e, &p->out, row);
    rtrs_output_text(e, &p->out, name_of(p, own->function)->bytes);
    rtrs_output_char(e, &p->out, '\n');
  }
  rtrs_output_text(e, &p->out,
                   has_elided ? "a total includes the function's calls, but some chains of calls "
                                "were too long or too many to follow\n"
                              : "a total includes the function's calls\n");
  rtrs_free(e, functions);
}

/* The format has no escapes, so what would end a name is written as in a URL. */
static void print_frame(rtrs_engine *e, rtrs_output *out, const rtrs_text *name) {
  size_t i;
  for (i = 0; i < name->size; ++i) {
    const unsigned char byte = (unsigned char)name->bytes[i];
    char escape[4];
    if (byte > ' ' && !strchr(";%#\177", byte)) {
      rtrs_output_char(e, out, name->bytes[i]);
    } else {
      (void)sprintf(escape, "%%%02X", byte);
      rtrs_output_text(e, out, escape);
    }
  }
}

void rtrs_print_folded_stacks(rtrs_engine *e, rtrs_output *out, enum rtrs_profile_measure measure) {
  const probes *p = rtrs_probes_of(e);
  const contexts *c = &p->contexts;
  size_t i;
  for (i = FIRST_CONTEXT; i < c->count; ++i) {
    const double weight = c->all[i].costs[measure] * (measure == RTRS_BY_TIME ? 1e9 : 1);
    unsigned chain[DEEPEST_CONTEXT];
    size_t depth = 0, at;
    char number[64];
    if (weight < 1) continue;
    for (at = i; at >= FIRST_CONTEXT; at = c->all[at].parent) chain[depth++] = c->all[at].function;
    if (at == ELIDED_CONTEXT) rtrs_output_text(e, out, "...;");
    while (depth-- > 0) {
      print_frame(e, out, name_of(p, chain[depth]));
      rtrs_output_char(e, out, depth > 0 ? ';' : ' ');
    }
    (void)sprintf(number, "%.0f", weight);
    rtrs_output_text(e, out, number);
    rtrs_output_end_line(e, out);
  }
}
