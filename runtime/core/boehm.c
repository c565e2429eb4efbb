/* The old heap: starting Boehm GC, registering threads, allocating, and pacing its collections.
   The collector is the process's, so this is where the runtime's few globals are. */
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

#define BLOCK_BYTES 4096

static pthread_once_t start_once = PTHREAD_ONCE_INIT;
static int started, owns_process, node_kinds[CONTENT_KINDS];
static pthread_key_t registered_key; /* set on threads that the runtime registered */
static pthread_key_t quiet_key;      /* set while the runtime calls the collector */
static GC_warn_proc host_warn;
static pthread_mutex_t pacing_lock = PTHREAD_MUTEX_INITIALIZER;
static size_t live_bytes, growth_percent = GROWTH_PERCENT;

void rtrs_own_process(void) {
  if (!GC_is_init_called()) owns_process = 1;
}

int rtrs_owns_process(void) { return owns_process; }

static void GC_CALLBACK warn_unless_ours(char *message, GC_word argument) {
  if (!owns_process && !pthread_getspecific(quiet_key)) host_warn(message, argument);
}

static void unregister_thread(void *unused) {
  (void)unused;
  if (GC_thread_is_registered()) GC_unregister_my_thread();
}

static void initialise_collector(void) {
  struct GC_stack_base base;
  GC_set_markers_count(1);
  if (owns_process) {
    rtrs_tune_malloc();
    GC_set_all_interior_pointers(0);
    GC_set_warn_proc(GC_ignore_warn_proc);
  } else if (GC_get_stack_base(&base) == GC_SUCCESS) {
    GC_set_stackbottom(NULL, &base); /* this need not be the main thread */
  }
  GC_INIT();
  (void)pthread_setspecific(registered_key, &started);
  /* Collections are cheapest, and most exact, just after the nursery was emptied. */
  if (owns_process) GC_set_disable_automatic_collection(1);
}

static void start(void) {
  if (pthread_key_create(&registered_key, unregister_thread) ||
      pthread_key_create(&quiet_key, NULL))
    return;
  if (!GC_is_init_called()) initialise_collector();
  GC_allow_register_threads();
  host_warn = GC_get_warn_proc();
  GC_set_warn_proc(warn_unless_ours);
  /* The standard kind gives up each object's last word where interior pointers are on. */
  node_kinds[POINTERS] = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
  node_kinds[NO_POINTERS] = GC_I_PTRFREE;
  rtrs_install_root_hook();
  started = 1;
}

int rtrs_start_boehm(void) { return pthread_once(&start_once, start) == 0 && started; }

int rtrs_register_thread(void) {
  struct GC_stack_base base;
  /* A thread that the host registered is asked each time, since the host may unregister it. */
  if (pthread_getspecific(registered_key) || GC_thread_is_registered()) return 1;
  if (GC_get_stack_base(&base) != GC_SUCCESS || pthread_setspecific(registered_key, &started))
    return 0;
  GC_register_my_thread(&base);
  return 1;
}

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
  (void)pthread_setspecific(quiet_key, c);
  c->settled = settled || !c->in_part;
  return settled;
}

static void end_call(core *c, int settled) {
  c->settled = settled;
  (void)pthread_setspecific(quiet_key, NULL);
}

static void collect_while_locked(core *c, int unmap) {
  const int settled = begin_call(c);
  heap_usage heap;
  size_t if_most_lives;
  rtrs_measure_heap(&heap);
  if_most_lives = live_bytes + heap.since_collection / 3 * 2;
  c->marks_own_nodes =
      owns_process && c->settled && MACHINE(c)->hp == c->nursery.space && !c->nursery.spare_in_use;
  if (unmap)
    GC_gcollect_and_unmap();
  else
    GC_gcollect();
  c->marks_own_nodes = 0;
  end_call(c, settled);
  rtrs_measure_heap(&heap);
  live_bytes = heap.mapped - heap.free;
  growth_percent = live_bytes < if_most_lives ? GROWTH_PERCENT
                   : live_bytes < LARGE_HEAP  ? PERCENT_WHILE_GROWING
                                              : PERCENT_WHILE_LARGE_AND_GROWING;
}

void rtrs_collect_heap(core *c, int unmap) {
  pthread_mutex_lock(&pacing_lock);
  collect_while_locked(c, unmap);
  pthread_mutex_unlock(&pacing_lock);
}

void rtrs_collect_heap_if_due(core *c, size_t root_bytes) {
  heap_usage heap;
  if (!owns_process || pthread_mutex_trylock(&pacing_lock)) return;
  rtrs_measure_heap(&heap);
  if (heap.since_collection > MAX(LEAST_GROWTH, (live_bytes + root_bytes) / 100 * growth_percent))
    collect_while_locked(c, 0);
  pthread_mutex_unlock(&pacing_lock);
}

/* A host's collector paces itself by its heap alone. With a small heap it would scan the nursery
   many times in one minor collection; a larger heap prevents that, and changes no setting. */
void rtrs_expect_promotion(core *c, size_t bytes) {
  heap_usage heap;
  rtrs_measure_heap(&heap);
  if (!owns_process && heap.mapped < bytes) {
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
    GC_generic_malloc_many(bytes, node_kinds[held], free_list);
    if (!*free_list) return;
    drop_block_starts(free_list);
  }
}

static rtrs_word *ask_collector(core *c, size_t words, contents held) {
  const size_t size_class = SIZE_CLASS(words);
  const int settled = begin_call(c);
  const size_t heap_size = owns_process ? GC_get_heap_size() : 0;
  rtrs_word *node;
  if (size_class >= SIZE_CLASSES) {
    node = GC_generic_malloc(words * WORD_BYTES, node_kinds[held]);
  } else {
    refill(&c->free_lists[held][size_class], size_class * 2 * WORD_BYTES, held);
    node = take_from_free_list(&c->free_lists[held][size_class]);
  }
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
