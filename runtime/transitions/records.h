/* A set of records, numbered from 0 in the order in which they came. It lies outside the
   collector's heap.

   A record is some cells, which never move. No record may be the start of another, so none needs to
   hold its length. */
#ifndef RTRS_TRANSITIONS_RECORDS_H
#define RTRS_TRANSITIONS_RECORDS_H

#include "transitions/sharing.h"

typedef unsigned rtrs_cell;

typedef struct rtrs_bucket {
  unsigned hash;
  unsigned address; /* of the record's number, which its cells follow; 0 if empty */
} rtrs_bucket;

/* A zeroed one is empty. With `sharing`, threads may add and read records at the same time. */
typedef struct rtrs_records {
  rtrs_sharing *sharing;
  unsigned count;
  rtrs_bucket *buckets; /* open addressing; the one before the first has the mask as its hash */
  unsigned *addresses;  /* by number */
  rtrs_cell **pages;
  size_t address_capacity, page_count, page_capacity;
  size_t page_used, page_size; /* of the last one, in cells */
} rtrs_records;

unsigned rtrs_hash_cells(const void *cells, size_t count);

/* The number of the record with these cells, which is added if it is new. */
unsigned rtrs_intern_record(rtrs_engine *e, rtrs_records *set, const void *cells, size_t count,
                            unsigned hash);
const rtrs_cell *rtrs_record(const rtrs_records *set, unsigned number);

/* Hints that a record with this hash will soon be interned, in a set that no other thread changes.
   The second should come a while after the first. */
#define RTRS_FETCH_BUCKET(set, key) RTRS_FETCH(&(set)->buckets[(key) & (set)->buckets[-1].hash])
void rtrs_fetch_record(const rtrs_records *set, unsigned hash);

/* Leaves the set empty. */
void rtrs_free_records(rtrs_records *set);

#endif
