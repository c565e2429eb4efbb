/* Puts the answers of several threads in order on standard output.

   Each batch has a ticket. Text for the ticket whose turn it is goes out; text for later ones is
   parked. The caller holds one lock around every call. */
#ifndef RTRS_MAIN_COLLATOR_H
#define RTRS_MAIN_COLLATOR_H

#include <stddef.h>

#define RTRS_TICKET_WINDOW 4096 /* how far tickets may run ahead of the turn */

typedef struct rtrs_parked {
  char *bytes;
  size_t size, capacity;
  int is_finished;
} rtrs_parked;

/* It starts zeroed. */
typedef struct rtrs_collator {
  unsigned long turn;
  rtrs_parked parked[RTRS_TICKET_WINDOW];
  size_t parked_bytes;
  char buffer[64 << 10];
  size_t buffered;
  int error; /* the errno of the first failed write; nothing is written after it */
} rtrs_collator;

/* Gives 0 if there is no room to park the text: then it must wait for its turn. */
int rtrs_collator_add(rtrs_collator *c, unsigned long ticket, const char *bytes, size_t size);
void rtrs_collator_finish(rtrs_collator *c, unsigned long ticket);
void rtrs_collator_drop(rtrs_collator *c, unsigned long ticket); /* what is parked for it */
void rtrs_collator_flush(rtrs_collator *c);
void rtrs_collator_close(rtrs_collator *c);

#endif
