/* Reads the table of packed rules into operations. */
#include "packed/packed.h"

rtrs_word rtrs_packed_element(rtrs_engine *e, rtrs_word list, unsigned index) {
  if (!RTRS_IS_LIST(list) || index >= rtrs_view_arity(e, list)) rtrs_packed_malformed(e);
  return rtrs_view_argument(e, list, index);
}

static int names_symbol(unsigned code) {
  return code == RTRS_PACKED_SYMBOL || code == RTRS_PACKED_BUILD || code == RTRS_PACKED_CALL ||
         code == RTRS_PACKED_GIVE;
}

static void read_table(rtrs_engine *e, packed_rules *p) {
  rtrs_table_step *at;
  rtrs_read_steps(e, RTRS_PACKED_TABLE, RTRS_PACKED_GROUP, &p->operations);
  if (p->operations.at->code != RTRS_PACKED_GROUP) rtrs_packed_malformed(e);
  p->group_count = 0;
  for (at = p->operations.at; at + 1 < p->operations.at + p->operations.count; ++at) {
    if (at->code == RTRS_PACKED_GROUP) ++p->group_count;
    if (!names_symbol(at->code)) continue;
    if (at->number >= e->machine.program->symbol_count) rtrs_packed_malformed(e);
    at->number += RTRS_FIRST_SYMBOL;
  }
}

/* A fault may cut this short, and then the next call starts again. */
packed_rules *rtrs_packed_rules(rtrs_engine *e) {
  packed_rules *p = RTRS_SLOT(e, RTRS_SLOT_PACKED, packed_rules, NULL);
  if (p->is_ready) return p;
  if (!p->is_open) {
    rtrs_roots_open(e, &p->stack);
    rtrs_roots_open(e, &p->bound);
    p->is_open = 1;
  }
  read_table(e, p);
  rtrs_packed_make_index(e, p);
  p->is_ready = 1;
  return p;
}
