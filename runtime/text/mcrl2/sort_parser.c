/* The sorts of bound variables. */
#include "text/mcrl2/steps.h"
#include "text/names.h"

#define MOST_FACTORS 64 /* that wait for an arrow, and brackets that are open */

typedef struct sort_parse {
  const reading *g;
  rtrs_type factors[MOST_FACTORS];
  size_t count, depth;
} sort_parse;

static int take(const reading *g, const char *token) {
  size_t i;
  rtrs_skip_space(g->scanner, RTRS_SKIP_LINES);
  for (i = 0; token[i]; ++i) {
    if (RTRS_PEEK(g->e, g->source, i) != token[i]) return 0;
  }
  g->source->at += i;
  return 1;
}

static void push_product(sort_parse *p);

static rtrs_type whole_sort(sort_parse *p) {
  const size_t before = p->count;
  push_product(p);
  if (p->count > before + 1) rtrs_expected(p->g->scanner, "'->'");
  return p->factors[--p->count];
}

static rtrs_type named_sort(sort_parse *p) {
  const reading *g = p->g;
  const unsigned place = RTRS_PLACE(g->source);
  const size_t size = rtrs_mcrl2_word_size(g, 0);
  const char *name = RTRS_TEXT_AT(g->source, place);
  const enum rtrs_type_form form = rtrs_form_named(name, size);
  rtrs_quoted quoted;
  rtrs_type type;
  if (size == 0) rtrs_expected(g->scanner, "a sort");
  g->source->at += size;
  if (form == FORM_NAMED) {
    type = rtrs_type_named(g->l, name, size);
    if (type != NO_TYPE) return type;
    rtrs_source_error(g->e, g->source, place, "unknown sort %s", rtrs_quote(&quoted, name, size));
  }
  if (!take(g, "(")) rtrs_expected(g->scanner, "'('");
  type = whole_sort(p);
  if (!take(g, ")")) rtrs_expected(g->scanner, "')'");
  return rtrs_make_type(&g->l->types, form, type, 0);
}

/* A sort, or the factors of `A # B`. */
static void push_product(sort_parse *p) {
  const reading *g = p->g;
  const size_t before = p->count;
  rtrs_type type;
  ++p->depth;
  do {
    if (p->depth == MOST_FACTORS || p->count == MOST_FACTORS) {
      rtrs_source_error(g->e, g->source, RTRS_PLACE(g->source),
                        "a sort in an input term has at most %d levels or arguments; give this "
                        "one a name",
                        MOST_FACTORS - 1);
    }
    if (take(g, "(")) {
      push_product(p);
      if (!take(g, ")")) rtrs_expected(g->scanner, "')'");
    } else {
      type = named_sort(p);
      p->factors[p->count++] = type;
    }
  } while (take(g, "#"));
  if (take(g, "->")) {
    type = whole_sort(p);
    while (p->count > before)
      type = rtrs_make_type(&g->l->types, FORM_FUNCTION, p->factors[--p->count], type);
    p->factors[p->count++] = type;
  }
  --p->depth;
}

rtrs_type rtrs_mcrl2_parse_sort(const reading *g) {
  sort_parse p;
  p.g = g;
  p.count = p.depth = 0;
  return whole_sort(&p);
}
