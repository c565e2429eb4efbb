#include "text/mcrl2/steps.h"

#define KEPT_BYTES ((size_t)1 << 20) /* larger arrays are given back after use */

void *rtrs_mcrl2_stack(const reading *g, size_t count, size_t item_size) {
  rtrs_mcrl2_reader *r = g->r;
  if (count * item_size > r->stack_bytes) {
    r->stack = rtrs_grow(g->e, r->stack, &r->stack_bytes, count * item_size, 1);
  }
  return r->stack;
}

void rtrs_mcrl2_need(const reading *g, enum rtrs_role role, unsigned place, const char *what) {
  if (g->l->symbols[role]) return;
  rtrs_source_error(g->e, g->source, place,
                    "this program was compiled without %s; 'trsc run' takes any input term, and "
                    "an equation may hold it too",
                    what);
}

node *rtrs_mcrl2_first_part(const reading *g, const node *n) {
  node *part = g->r->nodes + (n - g->r->nodes) - 1;
  while (part->first != n->first) part = PART_BEFORE(g->r, part);
  return part;
}

static void *given_back(rtrs_engine *e, void *block, size_t *capacity, size_t item_size) {
  if (*capacity * item_size <= KEPT_BYTES) return block;
  rtrs_free(e, block);
  *capacity = 0;
  return NULL;
}

void rtrs_mcrl2_read(rtrs_mcrl2_reader *r, enum rtrs_skip outside) {
  reading g;
  size_t i;
  g.r = r;
  g.scanner = r->resolver->scanner;
  g.e = g.scanner->e;
  g.source = g.scanner->source;
  g.l = RTRS_MCRL2(g.e);
  r->count = r->variable_count = 0;
  rtrs_mcrl2_parse(&g, outside);
  rtrs_mcrl2_resolve(&g);
  r->stack = given_back(g.e, r->stack, &r->stack_bytes, 1);
  for (i = r->count; i-- > 0;) rtrs_mcrl2_settle(&g, &r->nodes[i]);
  rtrs_mcrl2_emit(&g);
  r->nodes = given_back(g.e, r->nodes, &r->capacity, sizeof(node));
  r->variables = given_back(g.e, r->variables, &r->variable_capacity, sizeof(variable));
}
