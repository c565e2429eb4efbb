#define _POSIX_C_SOURCE 200809L

#include "main/collator.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text/output.h"

#define MOST_PARKED ((size_t)16 << 20)

static rtrs_parked *parked_for(rtrs_collator *c, unsigned long ticket) {
  return &c->parked[ticket % RTRS_TICKET_WINDOW];
}

void rtrs_collator_flush(rtrs_collator *c) {
  if (!c->error) c->error = rtrs_write_all(STDOUT_FILENO, c->buffer, c->buffered);
  c->buffered = 0;
}

static void put(rtrs_collator *c, const char *bytes, size_t size) {
  if (size > sizeof c->buffer - c->buffered) rtrs_collator_flush(c);
  if (size > sizeof c->buffer) {
    if (!c->error) c->error = rtrs_write_all(STDOUT_FILENO, bytes, size);
  } else if (size > 0) {
    memcpy(c->buffer + c->buffered, bytes, size);
    c->buffered += size;
  }
}

void rtrs_collator_drop(rtrs_collator *c, unsigned long ticket) {
  rtrs_parked *parked = parked_for(c, ticket);
  c->parked_bytes -= parked->capacity;
  free(parked->bytes);
  memset(parked, 0, sizeof *parked);
}

static void put_parked(rtrs_collator *c) {
  const rtrs_parked *parked = parked_for(c, c->turn);
  put(c, parked->bytes, parked->size);
  rtrs_collator_drop(c, c->turn);
}

static int park(rtrs_collator *c, rtrs_parked *parked, const char *bytes, size_t size) {
  if (size > parked->capacity - parked->size) {
    const size_t more = size + parked->size / 2;
    char *grown;
    if (c->parked_bytes + more > MOST_PARKED) return 0;
    grown = realloc(parked->bytes, parked->capacity + more);
    if (!grown) return 0;
    parked->bytes = grown;
    parked->capacity += more;
    c->parked_bytes += more;
  }
  if (size > 0) memcpy(parked->bytes + parked->size, bytes, size);
  parked->size += size;
  return 1;
}

int rtrs_collator_add(rtrs_collator *c, unsigned long ticket, const char *bytes, size_t size) {
  if (ticket != c->turn) return park(c, parked_for(c, ticket), bytes, size);
  put_parked(c);
  put(c, bytes, size);
  return 1;
}

void rtrs_collator_finish(rtrs_collator *c, unsigned long ticket) {
  parked_for(c, ticket)->is_finished = 1;
  for (; parked_for(c, c->turn)->is_finished; ++c->turn) put_parked(c);
}

void rtrs_collator_close(rtrs_collator *c) {
  unsigned long ticket;
  rtrs_collator_flush(c);
  for (ticket = 0; ticket < RTRS_TICKET_WINDOW; ++ticket) rtrs_collator_drop(c, ticket);
}
