/* Loads a select's cases, in the form that module.h draws. */
#include <stdlib.h>

#include "bytecode/code_loader.h"

typedef struct select_case {
  unsigned group, key, symbol, block;
  const unsigned char *fields; /* where they lie in the file */
} select_case;

static int compare_cases(const void *first, const void *second) {
  const select_case *a = first, *b = second;
  if (a->group != b->group) return a->group < b->group ? -1 : 1;
  return a->key < b->key ? -1 : a->key > b->key;
}

static void add_case(rtrs_code_loader *c, select_case each, unsigned group, rtrs_word key) {
  each.group = group;
  each.key = (unsigned)key;
  APPEND(c->l, &c->cases, select_case) = each;
}

/* A term of a symbol with a layout may be a word or a node, so that gives two cases. */
static void take_case(rtrs_code_loader *c) {
  rtrs_loader *l = c->l;
  select_case each = {0, 0, 0, 0, NULL};
  const rtrs_symbol_info *info;
  unsigned count;
  each.symbol = rtrs_decode_symbol(l);
  each.block = rtrs_decode_block(c);
  each.fields = l->at;
  info = SYMBOL_INFO(l, each.symbol);
  for (count = rtrs_decode_count(l); count > 0; count--) {
    (void)rtrs_decode_below(l, info->arity, "a symbol has no such argument");
    (void)rtrs_decode_register(c);
  }
  if (info->arity == 0) {
    add_case(c, each, CONSTANT_CASES, rtrs_constant_word(l, each.symbol));
    return;
  }
  add_case(c, each, NODE_CASES,
           RTRS_HEADER(RTRS_STORED_NUMBER(l->program, each.symbol), info->arity));
  if (info->kind) add_case(c, each, PACKED_CASES, RTRS_KIND_TAG(info->kind));
}

/* Gives the place of what it puts. */
static rtrs_cell put_fields(rtrs_code_loader *c, const select_case *each) {
  rtrs_loader *l = c->l;
  rtrs_cell place;
  unsigned count;
  if (each->group == PACKED_CASES) {
    const rtrs_layout *layout = &l->program->layouts[SYMBOL_INFO(l, each->symbol)->kind - 1];
    rtrs_put_cell(c, layout->base ? (rtrs_cell)rtrs_constant_word(l, layout->base) : 0);
    rtrs_put_cell(c, layout->form == RTRS_COUNT);
  }
  place = HERE(c);
  rtrs_put_jump(c, each->block);
  l->at = each->fields;
  rtrs_put_cell(c, count = rtrs_decode_number(l));
  for (count *= 2; count > 0; count--) rtrs_put_cell(c, rtrs_decode_number(l));
  return place;
}

void rtrs_load_cases(rtrs_code_loader *c) {
  const rtrs_cell counts = HERE(c);
  const unsigned char *end;
  const select_case *cases;
  size_t i;
  c->cases.count = 0;
  for (i = rtrs_decode_count(c->l); i > 0; i--) take_case(c);
  end = c->l->at;
  cases = c->cases.items;
  if (c->cases.count > 1) qsort(c->cases.items, c->cases.count, sizeof *cases, compare_cases);
  for (i = 0; i < CASE_GROUPS; i++) rtrs_put_cell(c, 0);
  for (i = 0; i < c->cases.count; i++) {
    CELLS(c)[counts + cases[i].group]++;
    rtrs_put_cell(c, cases[i].key);
    if (cases[i].group == CONSTANT_CASES) {
      rtrs_put_jump(c, cases[i].block);
    } else {
      rtrs_put_cell(c, 0);
    }
  }
  for (i = 0; i < c->cases.count; i++) {
    if (cases[i].group != CONSTANT_CASES) {
      const rtrs_cell place = put_fields(c, &cases[i]);
      CELLS(c)[counts + CASE_GROUPS + 2 * i + 1] = place;
    }
  }
  c->l->at = end;
}
