/* Reads the table of packed rules into operations. */
#include <string.h>

#include "packed/packed.h"

/* Places and numbers are small integers for every word size. */
#define LARGEST_NUMBER 0xFFFFFFFU

void rtrs_packed_malformed(rtrs_engine *e) {
  rtrs_raise(e, RTRS_FAULT_INPUT, "the table '%s' is malformed", RTRS_PACKED_TABLE);
}

rtrs_word rtrs_packed_element(rtrs_engine *e, rtrs_word list, unsigned index) {
  if (!RTRS_IS_LIST(list) || index >= rtrs_view_arity(e, list)) rtrs_packed_malformed(e);
  return rtrs_view_argument(e, list, index);
}

static int names_symbol(unsigned code) {
  return code == RTRS_PACKED_SYMBOL || code == RTRS_PACKED_BUILD || code == RTRS_PACKED_CALL ||
         code == RTRS_PACKED_GIVE;
}

static void add_operation(rtrs_engine *e, packed_rules *p, unsigned code, unsigned number) {
  if (p->operation_count == LARGEST_NUMBER) rtrs_raise_out_of_memory(e);
  if (names_symbol(code)) {
    if (number >= e->machine.program->symbol_count) rtrs_packed_malformed(e);
    number += RTRS_FIRST_SYMBOL;
  }
  if (p->operation_count == p->operation_capacity) {
    p->operations = rtrs_grow(e, p->operations, &p->operation_capacity, p->operation_count + 1,
                              sizeof *p->operations);
  }
  p->operations[p->operation_count].code = code;
  p->operations[p->operation_count++].number = number;
}

static void read_row(rtrs_engine *e, packed_rules *p, const rtrs_text *row) {
  const char *at = row->bytes, *const end = at + row->size;
  while (at < end) {
    const unsigned code = (unsigned char)*at++;
    unsigned number = 0;
    for (; at < end && *at >= '0' && *at <= '9'; ++at) {
      number = 10 * number + (unsigned)(*at - '0');
      if (number > LARGEST_NUMBER) rtrs_packed_malformed(e);
    }
    add_operation(e, p, code, number);
    if (code == RTRS_PACKED_GROUP) ++p->group_count;
  }
}

static void read_table(rtrs_engine *e, packed_rules *p) {
  const rtrs_program *program = e->machine.program;
  unsigned i, row;
  p->operation_count = p->group_count = 0;
  for (i = 0; i < program->table_count; ++i) {
    const rtrs_table *table = &program->tables[i];
    if (strcmp(table->name, RTRS_PACKED_TABLE) != 0) continue;
    for (row = 0; row < table->text_count; ++row)
      read_row(e, p, &program->texts[table->first_text + row]);
  }
  add_operation(e, p, RTRS_PACKED_GROUP, 0);
  if (p->operations[0].code != RTRS_PACKED_GROUP) rtrs_packed_malformed(e);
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
