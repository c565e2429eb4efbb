#include "transitions/records.h"

#include <string.h>

/* An address is a page's number and a cell's in it. A longer record has a page to itself. */
#define PAGE_BITS 16
#define LARGEST_PAGE ((size_t)1 << PAGE_BITS)
#define MOST_PAGES ((size_t)1 << (32 - PAGE_BITS))
#define FIRST_PAGE 64
#define FIRST_BUCKETS 8
#define MOST_RECORDS (1U << 29)

#define FACTOR ((size_t)0x9E3779B9UL << 16 << 16 | 0x7F4A7C15UL)
#define CELLS_IN_WORD (sizeof(size_t) / sizeof(rtrs_cell))

unsigned rtrs_hash_cells(const void *cells, size_t count) {
  const char *at = cells;
  size_t hash = count, word;
  rtrs_cell last = 0;
  for (; count >= CELLS_IN_WORD; count -= CELLS_IN_WORD, at += sizeof word) {
    memcpy(&word, at, sizeof word);
    hash = (hash ^ word) * FACTOR;
    hash ^= hash >> RTRS_WORD_BITS / 2;
  }
  if (count > 0) memcpy(&last, at, sizeof last);
  hash = (hash ^ last) * FACTOR;
  return (unsigned)(hash ^ hash >> RTRS_WORD_BITS / 2);
}

static RTRS_INLINED rtrs_cell *cell_at(const rtrs_records *set, unsigned address) {
  return RTRS_ACQUIRE(set->pages)[address >> PAGE_BITS] + (address & (LARGEST_PAGE - 1));
}

const rtrs_cell *rtrs_record(const rtrs_records *set, unsigned number) {
  return cell_at(set, RTRS_ACQUIRE(set->addresses)[number]) + 1;
}

void rtrs_fetch_record(const rtrs_records *set, unsigned hash) {
  const unsigned mask = set->buckets[-1].hash;
  unsigned at = hash & mask;
  while (set->buckets[at].address && set->buckets[at].hash != hash) at = (at + 1) & mask;
  if (set->buckets[at].address) RTRS_FETCH(cell_at(set, set->buckets[at].address));
}

typedef struct request {
  rtrs_records *set;
  const char *cells;
  size_t count;
  unsigned hash, number;
} request;

/* It stops at the first difference, so it never reads past a shorter record. */
static RTRS_INLINED int has_cells(const rtrs_cell *record, const char *cells, size_t count) {
  rtrs_cell cell;
  for (; count > 0; --count, cells += sizeof cell) {
    memcpy(&cell, cells, sizeof cell);
    if (cell != *record++) return 0;
  }
  return 1;
}

/* Gives null if the record is there, and else the bucket where it belongs. */
static RTRS_INLINED rtrs_bucket *find(request *r, rtrs_bucket *buckets) {
  const unsigned mask = buckets[-1].hash;
  unsigned at, address;
  for (at = r->hash & mask; (address = RTRS_ACQUIRE(buckets[at].address)) != 0;
       at = (at + 1) & mask) {
    const rtrs_cell *record;
    if (buckets[at].hash != r->hash) continue;
    record = cell_at(r->set, address);
    if (!has_cells(record + 1, r->cells, r->count)) continue;
    r->number = record[0];
    return NULL;
  }
  return &buckets[at];
}

static void grow_buckets(rtrs_engine *e, rtrs_records *set) {
  rtrs_bucket *old = set->buckets, *made;
  const size_t old_count = old ? (size_t)old[-1].hash + 1 : 0;
  const size_t count = old ? 2 * old_count : FIRST_BUCKETS;
  size_t i, at;
  if (count > (size_t)-1 / 2 / sizeof *made) rtrs_raise_out_of_memory(e);
  made = rtrs_resize_shared(e, set->sharing, NULL, 0, (count + 1) * sizeof *made);
  rtrs_advise_huge_pages(made, count * sizeof *made);
  memset(made, 0, (count + 1) * sizeof *made);
  made++->hash = (unsigned)(count - 1);
  for (i = 0; i < old_count; ++i) {
    if (!old[i].address) continue;
    for (at = old[i].hash & (count - 1); made[at].address;) at = (at + 1) & (count - 1);
    made[at] = old[i];
  }
  RTRS_RELEASE(set->buckets, made);
  if (old) rtrs_drop_shared(set->sharing, old - 1);
}

static void *doubled(rtrs_engine *e, const rtrs_records *set, void *block, size_t *capacity,
                     size_t item_size) {
  const size_t count = *capacity ? 2 * *capacity : 8;
  block = rtrs_resize_shared(e, set->sharing, block, *capacity * item_size, count * item_size);
  *capacity = count;
  return block;
}

static RTRS_NORETURN void refuse_more(rtrs_engine *e) {
  rtrs_raise(e, RTRS_FAULT_MEMORY, "out of memory (the store of states is at its largest)");
}

static void add_page(rtrs_engine *e, rtrs_records *set, size_t needed) {
  size_t size = set->page_count ? 2 * set->page_size : FIRST_PAGE;
  if (set->page_count == MOST_PAGES) refuse_more(e);
  if (size > LARGEST_PAGE) size = LARGEST_PAGE;
  if (size <= needed) size = needed + (set->page_count == 0);
  if (set->page_count == set->page_capacity) {
    rtrs_cell **pages = doubled(e, set, (void *)set->pages, &set->page_capacity, sizeof *pages);
    RTRS_RELEASE(set->pages, pages);
  }
  set->pages[set->page_count] =
      rtrs_resize_shared(e, set->sharing, NULL, 0, size * sizeof(rtrs_cell));
  set->page_used = set->page_count++ == 0; /* no address is 0 */
  set->page_size = size;
}

static void add(rtrs_engine *e, void *data) {
  request *r = data;
  rtrs_records *set = r->set;
  rtrs_bucket *bucket;
  rtrs_cell *record;
  unsigned address;
  if (!set->buckets || set->count > set->buckets[-1].hash / 4 * 3) grow_buckets(e, set);
  bucket = find(r, set->buckets);
  if (!bucket) return;
  if (set->count == MOST_RECORDS) refuse_more(e);
  if (set->count == set->address_capacity) {
    unsigned *addresses = doubled(e, set, set->addresses, &set->address_capacity, sizeof(unsigned));
    RTRS_RELEASE(set->addresses, addresses);
  }
  if (set->page_size - set->page_used <= r->count) add_page(e, set, r->count + 1);
  address = (unsigned)((set->page_count - 1) << PAGE_BITS | set->page_used);
  set->page_used += r->count + 1;
  record = cell_at(set, address);
  record[0] = r->number = set->count++;
  memcpy(record + 1, r->cells, r->count * sizeof *record);
  set->addresses[r->number] = address;
  bucket->hash = r->hash;
  RTRS_RELEASE(bucket->address, address);
}

unsigned rtrs_intern_record(rtrs_engine *e, rtrs_records *set, const void *cells, size_t count,
                            unsigned hash) {
  rtrs_bucket *buckets = RTRS_ACQUIRE(set->buckets);
  request r;
  r.set = set;
  r.cells = cells;
  r.count = count;
  r.hash = hash;
  if (!buckets || find(&r, buckets)) rtrs_with_sharing(e, set->sharing, add, &r);
  return r.number;
}

void rtrs_free_records(rtrs_records *set) {
  rtrs_sharing *sharing = set->sharing;
  while (set->page_count > 0) rtrs_drop_shared(NULL, set->pages[--set->page_count]);
  rtrs_drop_shared(NULL, (void *)set->pages);
  rtrs_drop_shared(NULL, set->addresses);
  if (set->buckets) rtrs_drop_shared(NULL, set->buckets - 1);
  memset(set, 0, sizeof *set);
  set->sharing = sharing;
}
