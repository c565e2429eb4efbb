/* The tables of texts that the compiler's passes leave for their counterparts in the runtime. */
#include "program_tables.h"

#include <string.h>

/* Places and numbers are small integers for every word size. */
#define LARGEST_NUMBER 0xFFFFFFFU

const rtrs_table *rtrs_find_table(const rtrs_program *program, const char *name) {
  unsigned i;
  for (i = 0; i < program->table_count; ++i) {
    if (strcmp(program->tables[i].name, name) == 0) return &program->tables[i];
  }
  return NULL;
}

void rtrs_malformed_table(rtrs_engine *e, const char *name) {
  rtrs_raise(e, RTRS_FAULT_INPUT, "the table '%s' is malformed", name);
}

static rtrs_table_step *add_step(rtrs_engine *e, rtrs_table_steps *steps, unsigned code) {
  if (steps->count == LARGEST_NUMBER) rtrs_raise_out_of_memory(e);
  steps->at = rtrs_grow(e, steps->at, &steps->capacity, steps->count + 1, sizeof *steps->at);
  steps->at[steps->count].code = code;
  steps->at[steps->count].number = 0;
  return &steps->at[steps->count++];
}

void rtrs_read_steps(rtrs_engine *e, const char *name, unsigned last_code,
                     rtrs_table_steps *steps) {
  const rtrs_table *table = rtrs_find_table(e->machine.program, name);
  unsigned row;
  steps->count = 0;
  for (row = 0; table && row < table->text_count; ++row) {
    const rtrs_text *text = &e->machine.program->texts[table->first_text + row];
    const char *at = text->bytes, *const end = at + text->size;
    while (at < end) {
      rtrs_table_step *step = add_step(e, steps, (unsigned char)*at++);
      for (; at < end && *at >= '0' && *at <= '9'; ++at) {
        step->number = 10 * step->number + (unsigned)(*at - '0');
        if (step->number > LARGEST_NUMBER) rtrs_malformed_table(e, name);
      }
    }
  }
  add_step(e, steps, last_code);
}
