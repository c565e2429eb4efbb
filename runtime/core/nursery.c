/* The nursery: its size, what is allocated beside it, the remembered set, and when to collect. */
#include "core/core.h"

#include <stdlib.h>
#include <string.h>

/* A small start keeps short jobs and many engines cheap. The usual size stays in the cache. Larger
   ones give nodes more time to die; the largest is only for jobs that are large anyway. */
#define FIRST_WORDS (KILOBYTES(64) / WORD_BYTES)
#define USUAL_WORDS (KILOBYTES(256) / WORD_BYTES)
#define LARGE_WORDS (MEGABYTES(4) / WORD_BYTES)
#define LARGEST_WORDS (MEGABYTES(16) / WORD_BYTES)
#define SMALL_JOB_BYTES MEGABYTES(16)
#define SHARE_OF_HEAP 8
#define GROW_ABOVE_ONE_IN 48
#define SHRINK_BELOW_ONE_IN 1024
#define SHRINK_AFTER 64
#define SHARE_OF_CAP 16

#define MARGIN_WORDS (KILOBYTES(16) / WORD_BYTES) /* from heap_limit to heap_end */
#define WATCH_STEP_WORDS (KILOBYTES(256) / WORD_BYTES)

#define REMEMBERED_RESERVE 32
#define MOST_REMEMBERED 65536

#define WIPED_C_STACK KILOBYTES(24) /* a library's fast code, and the collector below it */

#define FORCED_MAJOR_PERIOD 64
#define POISON 0xDC /* as a word: neither a header nor a mapped address */

static size_t words_of_all_nurseries;

static void use_space(core *c, rtrs_word *space, size_t used) {
  rtrs_machine *m = MACHINE(c);
  c->nursery.space = space;
  m->hp = space + used;
  m->heap_end = space + c->nursery.size;
  m->young_base = (rtrs_word)space;
  m->young_size = c->nursery.span * WORD_BYTES;
  rtrs_set_heap_limit(c, c->collect_always ? space : m->heap_end - MARGIN_WORDS);
}

typedef struct space_change {
  core *core;
  rtrs_word *block;
  size_t words;
} space_change;

static size_t span_for(const core *c, size_t size) {
  return size + MACHINE(c)->program->nursery_slack + 2;
}

static void *install_block(void *data) {
  const space_change *change = data;
  nursery *young = &change->core->nursery;
  young->block = change->block;
  young->size = change->words;
  young->span = span_for(change->core, young->size);
  young->spare = young->block + 1 + young->span;
  young->work = young->spare + young->span;
  use_space(change->core, young->block + 1, 0);
  return NULL;
}

/* The nursery must be empty. On failure the old one stays. */
static int try_resize(core *c, size_t size) {
  const size_t span = span_for(c, size), old_span = c->nursery.span;
  rtrs_word *old_block = c->nursery.block;
  space_change change;
  change.core = c;
  change.words = size;
  change.block = rtrs_allocation_fails(c) ? NULL : malloc((1 + 3 * span) * WORD_BYTES);
  if (!change.block) return 0;
  rtrs_advise_huge_pages(change.block, span * WORD_BYTES);
  (void)rtrs_add_to_shared_count(&words_of_all_nurseries, size - c->nursery.size);
  rtrs_with_world_running(install_block, &change);
  free(old_block);
  rtrs_count_memory(c, span * WORD_BYTES, old_span * WORD_BYTES);
  return 1;
}

void rtrs_open_nursery(core *c) {
  if (!try_resize(c, FIRST_WORDS)) rtrs_raise_out_of_memory(&c->engine);
}

void rtrs_close_nursery(core *c) {
  (void)rtrs_add_to_shared_count(&words_of_all_nurseries, 0 - c->nursery.size);
  free(c->nursery.block);
}

static void *swap_spaces(void *data) {
  const space_change *change = data;
  nursery *young = &change->core->nursery;
  rtrs_word *spare = young->spare;
  young->spare = young->space;
  young->spare_in_use = 0;
  use_space(change->core, spare, change->words);
  return NULL;
}

void rtrs_restart_nursery(core *c, size_t used_in_spare) {
  nursery *young = &c->nursery;
  const size_t used = (size_t)(MACHINE(c)->hp - young->space);
  space_change change;
  c->statistics.allocated_bytes += (double)((used - used_in_spare) * WORD_BYTES);
  young->old_words = 0;
  if (!young->spare_in_use && !c->collect_always) {
    use_space(c, young->space, 0);
    return;
  }
  change.core = c;
  change.words = used_in_spare;
  rtrs_with_world_running(swap_spaces, &change);
  if (c->collect_always) memset(young->spare, POISON, used * WORD_BYTES);
}

/* All engines may promote at once before any of them checks the cap, so they share one allowance.
 */
static size_t largest_size(core *c) {
  const size_t allowance = rtrs_memory_cap(&c->engine) / SHARE_OF_CAP / WORD_BYTES;
  const size_t others = rtrs_add_to_shared_count(&words_of_all_nurseries, 0) - c->nursery.size;
  heap_usage heap;
  size_t size = LARGE_WORDS;
  rtrs_measure_heap(&heap);
  if (heap.mapped < SMALL_JOB_BYTES) size *= 2;
  while (size < LARGEST_WORDS && 2 * size * WORD_BYTES <= (heap.mapped - heap.free) / SHARE_OF_HEAP)
    size *= 2;
  while (size > FIRST_WORDS && size + (size > USUAL_WORDS ? others : 0) > allowance) size /= 2;
  return size;
}

static void adapt_size(core *c, size_t survivors) {
  nursery *young = &c->nursery;
  size_t size = young->size;
  young->quiet_collections =
      survivors < size / SHRINK_BELOW_ONE_IN ? young->quiet_collections + 1 : 0;
  if (size < USUAL_WORDS || survivors > size / GROW_ABOVE_ONE_IN) {
    const size_t largest = largest_size(c);
    size *= size < USUAL_WORDS ? 4 : 2;
    size = MIN(size, largest);
    if (survivors > young->size / GROW_ABOVE_ONE_IN) rtrs_expect_promotion(c, size * WORD_BYTES);
  } else if (size > USUAL_WORDS && young->quiet_collections >= SHRINK_AFTER) {
    size /= 2;
    young->quiet_collections = 0;
  }
  if (size != young->size) (void)try_resize(c, size);
}

/* While a part runs, Boehm collections scan words that nothing has written for long. */
static void wipe(rtrs_word *first, const rtrs_word *end) {
  if (first < end) memset(first, 0, (size_t)(end - first) * WORD_BYTES);
}

/* The collector's dead frames point into what it copied, which may be the head of a long stream. */
OUT_OF_LINE UNSANITIZED void rtrs_wipe_c_stack(void) {
  void *(*const volatile fill)(void *, int, size_t) = memset; /* so that the call stays */
  char area[WIPED_C_STACK];
  fill(area, 0, sizeof area);
}

void rtrs_wipe_stale_words(core *c) {
  rtrs_wipe_c_stack();
  wipe(MACHINE(c)->hp, c->nursery.space + c->nursery.span);
  if (c->stack.base) wipe(MACHINE(c)->sp, c->stack.base + STACK_REACH(c));
}

/* Only collections that came while the engine was running can have seen stale words. */
static void wipe_if_scanned(core *c) {
  if (c->scanned_whole) {
    c->scanned_whole = 0;
    rtrs_wipe_stale_words(c);
  }
}

static void force_major_collection(core *c) {
  heap_usage heap;
  if (c->statistics.minor_collections < c->next_forced_major) return;
  rtrs_collect_heap(c, 0);
  rtrs_measure_heap(&heap);
  /* Rarer as the job grows, so that large tests still end. */
  c->next_forced_major = c->statistics.minor_collections + FORCED_MAJOR_PERIOD +
                         c->statistics.minor_collections / 16 + (heap.mapped - heap.free) / 4096;
}

void rtrs_empty_nursery(core *c) {
  const int settled = c->settled, was_full = NURSERY_IS_FULL(c);
  const size_t old_words = c->nursery.old_words;
  size_t promoted;
  c->settled = 1;
  if (!rtrs_promote_survivors(c, &promoted)) rtrs_raise_out_of_memory(&c->engine);
  rtrs_renew_memo_credit(c);
  rtrs_review_misfits(c);
  rtrs_shrink_stack(c);
  if (c->collect_always)
    force_major_collection(c);
  else if (was_full)
    adapt_size(c, promoted + old_words);
  wipe_if_scanned(c);
  rtrs_wipe_c_stack();
  rtrs_watch_heap(c, 0);
  c->settled = settled;
}

/* The guard word lies below any hp. */
static void collect_soon(core *c) {
  if (c->nursery.limit != c->nursery.block) rtrs_set_heap_limit(c, c->nursery.block);
}

static OUT_OF_LINE void grow_remembered(core *c) {
  const size_t capacity = MAX(c->remembered_capacity * 2, 4 * REMEMBERED_RESERVE);
  if (!rtrs_try_realloc_root(c, &c->remembered, capacity * sizeof *c->remembered)) {
    collect_soon(c);
    rtrs_raise_out_of_memory(&c->engine);
  }
  c->remembered_capacity = capacity;
}

/* The write may have been made already, so the set grows ahead of need: a fault loses no slot. */
void rtrs_remember_range(core *c, rtrs_word *first, size_t count) {
  slot_range *range;
  if (c->remembered_count == c->remembered_capacity) grow_remembered(c);
  assert(c->remembered_count < c->remembered_capacity);
  range = &c->remembered[c->remembered_count++];
  KEEP_ORDER();
  range->first = first;
  range->count = count;
  if (c->remembered_count == MOST_REMEMBERED - 2 * REMEMBERED_RESERVE) collect_soon(c);
  if (c->remembered_count + REMEMBERED_RESERVE > c->remembered_capacity) grow_remembered(c);
}

void rtrs_remember(rtrs_machine *m, rtrs_word *slot) {
  if (!RTRS_IS_YOUNG(m, slot)) rtrs_remember_range(CORE(m), slot, 1);
}

rtrs_word *rtrs_allocate_outside(core *c, size_t words, contents held) {
  nursery *young = &c->nursery;
  rtrs_word *node;
  if (words > LARGEST_SIZE / WORD_BYTES) rtrs_raise_out_of_memory(&c->engine);
  if (young->old_words % WATCH_STEP_WORDS + words >= WATCH_STEP_WORDS)
    rtrs_watch_heap(c, words * WORD_BYTES);
  node = rtrs_try_allocate_old(c, words, held);
  rtrs_end_reservation(c);
  if (!node) rtrs_raise_out_of_memory(&c->engine);
  node[0] = 0;
  c->finger.rope = 0;
  c->statistics.allocated_bytes += (double)(words * WORD_BYTES);
  young->old_words += words;
  if (young->old_words > young->size / 2) collect_soon(c);
  return node;
}

rtrs_word *rtrs_allocate_old(rtrs_machine *m, size_t words) {
  rtrs_word *node = rtrs_allocate_outside(CORE(m), words, POINTERS);
  rtrs_remember_range(CORE(m), node, words);
  return node;
}

rtrs_word rtrs_allocate_raw(rtrs_engine *e, unsigned symbol, size_t size) {
  rtrs_machine *m = &e->machine;
  const size_t words = size <= LARGEST_SIZE ? RAW_WORDS(size) : LARGEST_SIZE;
  rtrs_word *node = m->hp;
  if (size <= RTRS_LARGEST_YOUNG_RAW && m->heap_end - m->hp >= (ptrdiff_t)words)
    m->hp += words;
  else
    node = rtrs_allocate_outside(CORE(e), words, NO_POINTERS);
  node[0] = RTRS_RAW_HEADER(symbol);
  node[1] = size;
  return (rtrs_word)node;
}
