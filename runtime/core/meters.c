#include "core/core.h"

#include "core/meters.h"

double rtrs_allocated_bytes(const rtrs_engine *e) {
  const core *c = (const core *)e;
  return c->statistics.allocated_bytes +
         (double)((size_t)(e->machine.hp - c->nursery.space) * WORD_BYTES);
}

unsigned long rtrs_run_number(const rtrs_engine *e) { return ((const core *)e)->moving_calls; }
