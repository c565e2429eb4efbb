#include "transitions/system.h"

#include <string.h>

#include "program_tables.h"

const rtrs_text *rtrs_table_rows(const rtrs_program *program, const char *name, unsigned *count) {
  const rtrs_table *table = rtrs_find_table(program, name);
  *count = table ? table->text_count : 0;
  return *count > 0 ? program->texts + table->first_text : NULL;
}

void rtrs_refuse_tables(rtrs_engine *e) { rtrs_malformed_table(e, RTRS_SYSTEM_TABLE); }

size_t rtrs_take_number(rtrs_engine *e, rtrs_text *row, size_t end) {
  const size_t largest = (size_t)-2;
  size_t number = 0;
  if (row->size == 0) rtrs_refuse_tables(e);
  for (; row->size > 0; ++row->bytes, --row->size) {
    const size_t digit = (size_t)(*row->bytes - '0');
    if (*row->bytes == ' ') {
      ++row->bytes;
      --row->size;
      break;
    }
    if (digit > 9) rtrs_refuse_tables(e);
    number = number > (largest - digit) / 10 ? largest : number * 10 + digit;
  }
  if (number >= end) rtrs_refuse_tables(e);
  return number;
}

static unsigned symbol_end_of(const rtrs_engine *e) {
  return RTRS_FIRST_SYMBOL + e->machine.program->symbol_count;
}

unsigned rtrs_checked_symbol(rtrs_engine *e, size_t symbol, unsigned arity) {
  if (symbol < RTRS_FIRST_SYMBOL || symbol >= symbol_end_of(e) ||
      rtrs_symbol_info_of(e, (unsigned)symbol)->arity != arity) {
    rtrs_refuse_tables(e);
  }
  return (unsigned)symbol;
}

unsigned rtrs_checked_place(rtrs_engine *e, size_t place) {
  return place <= RTRS_PLACE_NO_RULES ? (unsigned)place : rtrs_checked_symbol(e, place, 1);
}

static unsigned take_symbol(rtrs_engine *e, rtrs_text *row) {
  return (unsigned)rtrs_take_number(e, row, symbol_end_of(e));
}

static unsigned take_job(rtrs_engine *e, rtrs_text *row, unsigned arity) {
  const unsigned symbol = take_symbol(e, row);
  return symbol ? rtrs_checked_symbol(e, symbol, arity) : 0;
}

/* The runtime's own symbols have one place for all their arguments. */
static unsigned arity_of(const rtrs_engine *e, unsigned symbol) {
  return symbol < RTRS_FIRST_SYMBOL ? 1 : rtrs_symbol_info_of(e, symbol)->arity;
}

static void read_shapes(rtrs_engine *e, rtrs_system *system, const rtrs_text *rows,
                        unsigned count) {
  size_t capacity = 0;
  unsigned used = 1;
  for (; count > 0; --count) {
    rtrs_text row = *rows++;
    rtrs_shape *shape = &system->shapes[take_symbol(e, &row)];
    unsigned left = arity_of(e, shape->source);
    shape->flags = (unsigned)rtrs_take_number(e, &row, 2 * (size_t)RTRS_HAS_TOWERS);
    shape->place = rtrs_checked_place(e, take_symbol(e, &row));
    shape->renew = take_job(e, &row, left);
    shape->part = take_job(e, &row, 1);
    if (row.size == 0) continue;
    system->places = rtrs_grow(e, system->places, &capacity, (size_t)used + left, sizeof(unsigned));
    for (shape->first_argument = used; left > 0; --left) {
      system->places[used++] = rtrs_checked_place(e, take_symbol(e, &row));
    }
  }
}

static void read_stand_ins(rtrs_engine *e, rtrs_system *system) {
  unsigned count;
  const rtrs_text *rows = rtrs_table_rows(e->machine.program, RTRS_STAND_INS_TABLE, &count);
  for (; count > 0; --count) {
    rtrs_text row = *rows++;
    const unsigned symbol = take_symbol(e, &row), source = take_symbol(e, &row);
    const unsigned is_chain = (unsigned)rtrs_take_number(e, &row, 2);
    rtrs_shape *model = &system->shapes[source];
    (void)rtrs_checked_symbol(e, symbol, is_chain ? 1 : arity_of(e, source));
    (void)rtrs_checked_symbol(e, source, is_chain ? 2 : arity_of(e, source));
    if (is_chain && model->first_argument && !(model->renew && model->part)) rtrs_refuse_tables(e);
    model->chain_count += is_chain;
    system->shapes[symbol] = *model;
    system->shapes[symbol].is_chain = is_chain;
  }
}

void rtrs_read_system(rtrs_engine *e, rtrs_system *system) {
  unsigned count, symbol;
  const rtrs_text *rows = rtrs_table_rows(e->machine.program, RTRS_SYSTEM_TABLE, &count);
  const size_t size = symbol_end_of(e) * sizeof(rtrs_shape);
  system->symbol_end = symbol_end_of(e);
  system->shapes = memset(rtrs_realloc(e, system->shapes, size), 0, size);
  for (symbol = 0; symbol < system->symbol_end; ++symbol) system->shapes[symbol].source = symbol;
  system->labels = rtrs_table_rows(e->machine.program, RTRS_LABELS_TABLE, &system->label_count);
  if (rows) {
    rtrs_text first = rows[0];
    system->serve = rtrs_checked_symbol(e, take_symbol(e, &first), 2);
    system->job = rtrs_checked_symbol(e, take_symbol(e, &first), 2);
    read_shapes(e, system, rows + 1, count - 1);
    read_stand_ins(e, system);
  }
}
