/* The old heap: allocating from Boehm GC, and pacing its collections. */
#include "core/boehm.h"

#include <gc/gc_inline.h>
#include <pthread.h>

/* Between collections the heap takes in this much, or a share of the blocks that the last one left
   in use. While most of that stays alive, marking it is in vain, and the share is larger. */
#define LEAST_GROWTH MEGABYTES(7)
#define GROWTH_PERCENT 28
#define PERCENT_WHILE_GROWING 55
#define PERCENT_WHILE_LARGE_AND_GROWING 100
#define LARGE_HEAP MEGABYTES(32)

/* Boehm GC's mark stack never shrinks, and can grow as large as the heap. So the owner of a process
   lets it mark only while the heap is below this share of the cap. */
#define MARKED_SHARE_OF_CAP 16

#define BLOCK_BYTES 4096

/* With a private heap, stopping the world takes the place of the lock. */
static pthread_mutex_t pacing_lock = PTHREAD_MUTEX_INITIALIZER;
static size_t live_bytes, growth_percent = GROWTH_PERCENT;

void rtrs_reset_pacing(void) { pthread_mutex_init(&pacing_lock, NULL); }

/* No thread can start a collection while another holds the allocator's lock. */
void rtrs_with_world_running(void *(*action)(void *), void *data) {
  GC_call_with_alloc_lock(action, data);
}

void rtrs_measure_heap(heap_usage *usage) {
  struct GC_prof_stats_s stats;
  GC_get_prof_stats(&stats, sizeof stats);
  usage->mapped = stats.heapsize_full - stats.unmapped_bytes;
  usage->free = stats.free_bytes_full - stats.unmapped_bytes;
  usage->tables = MAX(stats.obtained_from_os_bytes, stats.heapsize_full) - stats.heapsize_full;
  usage->since_collection = stats.bytes_allocd_since_gc;
  usage->collections = stats.gc_no;
}

/* Gives what to pass to end_call. Outside a part, hp is stored whenever the runtime is here. */
static int begin_call(core *c) {
  const int settled = c->settled;
  rtrs_silence_collector(c);
  c->settled = settled || !c->in_part;
  return settled;
}

static void end_call(core *c, int settled) {
  c->settled = settled;
  rtrs_silence_collector(NULL);
}

typedef struct collection {
  core *core;
  int unmap;
  int is_optional; /* if so, the bytes of its roots count as live */
  size_t root_bytes;
} collection;

static int is_due(const collection *job) {
  heap_usage heap;
  if (!job->is_optional) return 1;
  rtrs_measure_heap(&heap);
  return heap.since_collection >
         MAX(LEAST_GROWTH, (live_bytes + job->root_bytes) / 100 * growth_percent);
}

static void collect(const collection *job) {
  heap_usage heap;
  size_t if_most_lives;
  rtrs_measure_heap(&heap);
  if_most_lives = live_bytes + heap.since_collection / 3 * 2;
  if (rtrs_heap_is_private())
    rtrs_plan_marking(job->core, 1);
  else if (rtrs_owns_process())
    rtrs_plan_marking(job->core,
                      heap.mapped > rtrs_memory_cap(&job->core->engine) / MARKED_SHARE_OF_CAP);
  rtrs_run_collector(job->unmap);
  rtrs_plan_marking(NULL, 0);
  rtrs_measure_heap(&heap);
  live_bytes = heap.mapped - heap.free;
  growth_percent = live_bytes < if_most_lives ? GROWTH_PERCENT
                   : live_bytes < LARGE_HEAP  ? PERCENT_WHILE_GROWING
                                              : PERCENT_WHILE_LARGE_AND_GROWING;
}

static void collect_privately(void *job) {
  if (!rtrs_hand_over_if_shared() && is_due(job)) collect(job);
}

static void run_collection(collection *job) {
  const int settled = begin_call(job->core);
  (void)rtrs_with_world_stopped(collect_privately, job);
  if (!rtrs_heap_is_private() &&
      (job->is_optional ? pthread_mutex_trylock : pthread_mutex_lock)(&pacing_lock) == 0) {
    if (is_due(job)) collect(job);
    pthread_mutex_unlock(&pacing_lock);
  }
  end_call(job->core, settled);
}

void rtrs_collect_heap(core *c, int unmap) {
  collection job = {NULL, 0, 0, 0};
  job.core = c;
  job.unmap = unmap;
  run_collection(&job);
}

void rtrs_collect_heap_if_due(core *c, size_t root_bytes) {
  collection job = {NULL, 0, 1, 0};
  job.core = c;
  job.root_bytes = root_bytes;
  if (rtrs_owns_process() || (rtrs_heap_is_private() && is_due(&job))) run_collection(&job);
}

/* A host's collector paces itself by its heap alone. With a small heap it would scan the nursery
   many times in one minor collection; a larger heap prevents that, and changes no setting. */
void rtrs_expect_promotion(core *c, size_t bytes) {
  heap_usage heap;
  rtrs_measure_heap(&heap);
  if (!rtrs_owns_process() && !rtrs_heap_is_private() && heap.mapped < bytes) {
    const int settled = begin_call(c);
    (void)GC_expand_hp(bytes - heap.mapped);
    end_call(c, settled);
  }
}

static rtrs_word *take_from_free_list(void **free_list) {
  rtrs_word *node = *free_list;
  if (node) *free_list = RTRS_NODE(node[0]);
  return node;
}

/* Boehm GC scans its own variables, and some hold the addresses of blocks. A node at the start of
   a block could so be kept for ever, and with it the rest of a list or a stream. None is used. */
static void drop_block_starts(void **link) {
  while (*link) {
    void **cell = *link;
    if (RTRS_LIKELY((size_t)cell % BLOCK_BYTES)) {
      link = cell;
    } else {
      *link = *cell;
      *cell = NULL;
    }
  }
}

static void refill(void **free_list, size_t bytes, contents held) {
  while (!*free_list) {
    GC_generic_malloc_many(bytes, rtrs_node_kind(held), free_list);
    if (!*free_list) return;
    drop_block_starts(free_list);
  }
}

static rtrs_word *ask_collector(core *c, size_t words, contents held) {
  const size_t size_class = SIZE_CLASS(words);
  const int settled = begin_call(c);
  const size_t heap_size = rtrs_owns_process() ? GC_get_heap_size() : 0;
  const int is_private = rtrs_begin_heap_call();
  rtrs_word *node;
  if (size_class >= SIZE_CLASSES) {
    node = GC_generic_malloc(words * WORD_BYTES, rtrs_node_kind(held));
  } else {
    refill(&c->free_lists[held][size_class], size_class * 2 * WORD_BYTES, held);
    node = take_from_free_list(&c->free_lists[held][size_class]);
  }
  rtrs_end_heap_call(is_private);
  end_call(c, settled);
  /* If the heap grew, this node most likely lies at the start of the new part. */
  if (node && heap_size > LEAST_GROWTH && GC_get_heap_size() > heap_size)
    rtrs_advise_huge_pages(node, GC_get_heap_size() - heap_size);
  return node;
}

rtrs_word *rtrs_try_allocate_old(core *c, size_t words, contents held) {
  rtrs_word *node;
  if (SIZE_CLASS(words) < SIZE_CLASSES && c->free_lists[held][SIZE_CLASS(words)])
    return take_from_free_list(&c->free_lists[held][SIZE_CLASS(words)]);
  if (rtrs_allocation_fails(c)) return NULL;
  node = ask_collector(c, words, held);
  if (node) return node;
  rtrs_collect_heap(c, 0);
  node = ask_collector(c, words, held);
  c->system_refused = !node;
  return node;
}

int rtrs_is_in_heap(void *address) { return GC_base(address) != NULL; }
