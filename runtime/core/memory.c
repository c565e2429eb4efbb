/* Counted blocks, and the memory cap. */
#include "core/core.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The cap is checked, and an engine's count is added to the process's, in steps of this size. */
#define CHECK_STEP KILOBYTES(64)
/* No machine has less, so a small job need not read the system's limits. */
#define SURELY_AVAILABLE MEGABYTES(2)
/* Boehm GC unmaps a block only when it has been free for two collections. */
#define UNMAPPING_TRIES 3
/* As shares of the cap: the free heap that may lie beyond it, and the size from which an object
   is unlikely to fit the heap's holes. */
#define SHARE_LEFT_FREE 16
#define SHARE_OF_LARGE_OBJECT 256

static size_t total_counted;

/* Gives what all engines hold outside the Boehm heap, and what the others have reserved. */
static size_t publish_count(core *c) {
  const size_t change = c->counted + c->reserved - c->published;
  c->published += change;
  return rtrs_add_to_shared_count(&total_counted, change) - c->reserved;
}

void rtrs_end_reservation(core *c) {
  if (!c->reserved) return;
  c->reserved = 0;
  (void)publish_count(c);
}

void rtrs_count_memory(core *c, size_t added, size_t removed) {
  c->counted += added - removed;
  if (c->counted > c->published + CHECK_STEP || c->published > c->counted + CHECK_STEP)
    (void)publish_count(c);
}

void rtrs_set_memory_cap(rtrs_engine *e, size_t bytes) {
  CORE(e)->cap = bytes;
  CORE(e)->unchecked = CHECK_STEP;
}

size_t rtrs_memory_cap(rtrs_engine *e) {
  return CORE(e)->cap ? CORE(e)->cap : rtrs_default_memory_cap();
}

unsigned long rtrs_fail_allocation(rtrs_engine *e, unsigned long n) {
  const unsigned long left = CORE(e)->failing_allocation;
  CORE(e)->failing_allocation = n;
  return left;
}

int rtrs_allocation_fails(core *c) { return c->failing_allocation && --c->failing_allocation == 0; }

static size_t memory_in_use(core *c, heap_usage *heap) {
  size_t used;
  rtrs_measure_heap(heap);
  used = heap->mapped - heap->free + heap->tables + publish_count(c);
  c->statistics.peak_bytes = MAX(c->statistics.peak_bytes, used);
  return used;
}

static int fits(size_t used, size_t more, size_t cap) { return used <= cap && more <= cap - used; }

/* Free blocks of the heap take memory too, and only the heap can use them. Each collection may
   enlarge the mark stack, so this gives whether `more` still fits. */
static int give_back_free_heap(core *c, heap_usage *heap, size_t more, size_t cap) {
  int tries;
  c->kept_free = MIN(c->kept_free, heap->free);
  if (heap->free - c->kept_free < cap / SHARE_LEFT_FREE) return 1;
  for (tries = 0; tries < UNMAPPING_TRIES && heap->free > cap / SHARE_LEFT_FREE / 2; tries++) {
    rtrs_collect_heap(c, 1);
    if (!fits(memory_in_use(c, heap), more, cap)) return 0;
  }
  c->kept_free = heap->free;
  return 1;
}

static void clear_idle_memo_tables(void *any_cleared) {
  core *c;
  for (c = rtrs_first_engine(); c; c = c->next)
    if (c->entries == 0) *(int *)any_cleared |= rtrs_memo_give_way(&c->engine);
}

/* An engine's own table gives way once in a call, so that a runaway which fills it still ends. */
static int clear_memo_tables(core *c) {
  int any_cleared = 0;
  if (!(c->in_part && c->memo_gave_way) && rtrs_memo_give_way(&c->engine))
    any_cleared = c->memo_gave_way = 1;
  (void)rtrs_with_world_stopped(clear_idle_memo_tables, &any_cleared);
  return any_cleared;
}

static int fits_after_collection(core *c, heap_usage *heap, size_t more, size_t cap) {
  rtrs_collect_heap(c, 0);
  /* With less room than this, the job would do little but collect. */
  return fits(memory_in_use(c, heap), more, cap - cap / 16);
}

static int make_way(core *c, size_t more, int in_heap) {
  heap_usage heap;
  const size_t used = memory_in_use(c, &heap);
  size_t cap;
  if (!c->cap && fits(used, more, SURELY_AVAILABLE)) return 1;
  cap = rtrs_memory_cap(&c->engine);
  if (!fits(used, more, cap) && !fits_after_collection(c, &heap, more, cap) &&
      !(clear_memo_tables(c) && fits_after_collection(c, &heap, more, cap)))
    return 0;
  if (in_heap && more < cap / SHARE_OF_LARGE_OBJECT) return 1;
  return fits(memory_in_use(c, &heap) + heap.free, more, cap) ||
         give_back_free_heap(c, &heap, more, cap);
}

static int cap_allows(core *c, size_t more, int in_heap) {
  c->unchecked = 0;
  c->system_refused = 0;
  if ((c->cap || more > SURELY_AVAILABLE) && more > rtrs_memory_cap(&c->engine)) return 0;
  c->reserved = more < CHECK_STEP ? 0 : more;
  if (make_way(c, more, in_heap)) return 1;
  rtrs_end_reservation(c);
  return 0;
}

void rtrs_expect_block(rtrs_engine *e, size_t size) {
  if (!rtrs_memory_allows(CORE(e), size)) rtrs_raise_out_of_memory(e);
  rtrs_end_reservation(CORE(e));
}

int rtrs_memory_allows(core *c, size_t more) {
  if (more < CHECK_STEP && (c->unchecked += more) < CHECK_STEP) return 1;
  return more <= LARGEST_SIZE && cap_allows(c, more, 0);
}

void rtrs_watch_heap(core *c, size_t more) {
  rtrs_collect_heap_if_due(c, c->counted - c->nursery.span * WORD_BYTES);
  if (!cap_allows(c, more, 1)) rtrs_raise_out_of_memory(&c->engine);
}

void rtrs_raise_out_of_memory(rtrs_engine *e) {
  char functions[RTRS_MESSAGE_SIZE / 2];
  const size_t cap = rtrs_memory_cap(e);
  const int large = cap >= MEGABYTES(10) || cap % MEGABYTES(1) == 0;
  rtrs_describe_stack(CORE(e), functions, sizeof functions);
  if (CORE(e)->system_refused)
    rtrs_raise(e, RTRS_FAULT_MEMORY, "out of memory (the system gives no more)%s", functions);
  rtrs_raise(e, RTRS_FAULT_MEMORY, "out of memory (the limit is %lu%s)%s",
             (unsigned long)(cap >> (large ? 20 : 10)), large ? "M" : "K", functions);
}

static size_t size_of(const void *block) {
  return block ? ((const block_header *)block - 1)->size : 0;
}

static int may_resize(core *c, const void *block, size_t size) {
  if (block && size <= size_of(block)) return 1;
  return !rtrs_allocation_fails(c) && rtrs_memory_allows(c, size - size_of(block));
}

static void *resize(core *c, void *block, size_t size) {
  const size_t old_size = size_of(block);
  const int is_new = !block;
  block_header *header = realloc(is_new ? NULL : (block_header *)block - 1, sizeof *header + size);
  c->system_refused = !header;
  if (!header) {
    rtrs_end_reservation(c);
    return NULL;
  }
  if (is_new) {
    header->previous = &c->blocks;
    header->next = c->blocks.next;
  }
  header->previous->next = header->next->previous = header;
  header->size = size;
  rtrs_count_memory(c, is_new ? sizeof *header + size : size, old_size);
  rtrs_end_reservation(c);
  return header + 1;
}

void *rtrs_try_realloc(core *c, void *block, size_t size) {
  return may_resize(c, block, size) ? resize(c, block, size) : NULL;
}

typedef struct root_resizing {
  core *core;
  void *place, *block;
  size_t size;
} root_resizing;

static void *resize_root(void *data) {
  root_resizing *job = data;
  job->block = resize(job->core, job->block, job->size);
  if (job->block) memcpy(job->place, &job->block, sizeof job->block);
  return NULL;
}

int rtrs_try_realloc_root(core *c, void *place, size_t size) {
  root_resizing job;
  job.core = c;
  job.place = place;
  job.size = size;
  memcpy(&job.block, place, sizeof job.block);
  if (!may_resize(c, job.block, size)) return 0;
  rtrs_with_world_running(resize_root, &job);
  return job.block != NULL;
}

void *rtrs_realloc(rtrs_engine *e, void *block, size_t size) {
  void *resized = rtrs_try_realloc(CORE(e), block, size);
  if (!resized) rtrs_raise_out_of_memory(e);
  return resized;
}

void *rtrs_malloc(rtrs_engine *e, size_t size) { return rtrs_realloc(e, NULL, size); }

void rtrs_free(rtrs_engine *e, void *block) {
  block_header *header;
  if (!block) return;
  header = (block_header *)block - 1;
  header->previous->next = header->next;
  header->next->previous = header->previous;
  rtrs_count_memory(CORE(e), 0, sizeof *header + header->size);
  free(header);
}

void *rtrs_grow(rtrs_engine *e, void *block, size_t *capacity, size_t needed, size_t item_size) {
  size_t count;
  if (needed <= *capacity) return block;
  count = MAX(needed, MAX(*capacity * 2, 8));
  if (count > LARGEST_SIZE / item_size) rtrs_raise_out_of_memory(e);
  block = rtrs_realloc(e, block, count * item_size);
  *capacity = count;
  return block;
}

void rtrs_free_all_blocks(core *c) {
  block_header *header = c->blocks.next;
  while (header != &c->blocks) {
    block_header *next = header->next;
    free(header);
    header = next;
  }
  c->counted = c->reserved = 0;
  (void)publish_count(c);
}
