/* What the files of the core share, and no other file needs. Include it first. */
#ifndef RTRS_CORE_H
#define RTRS_CORE_H

#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE 1 /* NOLINT: POSIX, under -std=c89 */
#endif

#include "engine.h"

#include <setjmp.h>

#define WORD_BYTES sizeof(rtrs_word)
#define KILOBYTES(n) ((size_t)(n) << 10)
#define MEGABYTES(n) ((size_t)(n) << 20)
#define LARGEST_SIZE ((size_t)-1 >> 1)
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#if defined(__GNUC__) && !defined(__TINYC__)
/* A Boehm collection can stop this thread between any two stores, as a signal does. */
#define KEEP_ORDER() __atomic_signal_fence(__ATOMIC_SEQ_CST)
#define SHARED_LOAD(place) __atomic_load_n(&(place), __ATOMIC_SEQ_CST)
#define SHARED_STORE(place, value) __atomic_store_n(&(place), value, __ATOMIC_SEQ_CST)
#define RELEASING_STORE(place, value) __atomic_store_n(&(place), value, __ATOMIC_RELEASE)
#define HAS_ATOMICS 1
#define SAVE_REGISTERS() __builtin_unwind_init()
#define OUT_OF_LINE __attribute__((noinline))
#define UNSANITIZED __attribute__((no_sanitize_address, no_sanitize_thread))
#define INLINE __inline__
#define ALWAYS_INLINE __inline__ __attribute__((always_inline))
#define PREFETCH_TO_READ(address) __builtin_prefetch(address)
#define PREFETCH(address) __builtin_prefetch(address, 1)
/* Under AddressSanitizer a local need not lie on the stack. */
#define C_STACK_POSITION(local) ((size_t)__builtin_frame_address(0))
#pragma GCC visibility push(hidden)
#else
#define KEEP_ORDER() ((void)0)
#define SHARED_LOAD(place) (place)
#define SHARED_STORE(place, value) ((place) = (value))
#define RELEASING_STORE SHARED_STORE
#define HAS_ATOMICS 0 /* and so no private heap */
#define SAVE_REGISTERS() ((void)0)
#define OUT_OF_LINE
#define UNSANITIZED
#define INLINE
#define ALWAYS_INLINE
#define PREFETCH_TO_READ(address) ((void)0)
#define PREFETCH(address) ((void)0)
#define C_STACK_POSITION(local) ((size_t) & (local))
#endif

#define IS_RETURN_ADDRESS(word) (RTRS_TAG(word) == RTRS_KIND_TAG(RTRS_RETURN_KIND))
#define IS_YOUNG_NODE(m, word) (RTRS_IS_NODE(word) && RTRS_IS_YOUNG(m, word))
#define IS_RAW_HEADER(header)                              \
  ((header) == RTRS_RAW_HEADER(RTRS_SYMBOL_BIG_INTEGER) || \
   (header) == RTRS_RAW_HEADER(RTRS_SYMBOL_STRING))
#define RAW_WORDS(bytes) (2 + ((bytes) + WORD_BYTES - 1) / WORD_BYTES)

/* A multiplier with no pattern in its bits, for any word size. */
#define HASH_FACTOR ((size_t)0x9E3779B9UL << 16 << 16 | 0x7F4A7C15UL)

/* Old nodes of up to 2 * (SIZE_CLASSES - 1) words come from free lists. */
#define SIZE_CLASSES 17
#define SIZE_CLASS(words) (((words) + 1) / 2)

/* What an old object holds. Boehm GC marks one with no pointers without even reading it. */
typedef enum contents { POINTERS, NO_POINTERS, CONTENT_KINDS } contents;

#define CARD_WORDS 32

typedef struct protection {
  jmp_buf jump;
  struct protection *outer;
} protection;

typedef struct block_header {
  struct block_header *previous, *next;
  size_t size, padding;
} block_header;

/* One block holds a guard word and three areas of `span` words: the space in use, a spare one,
   and the collector's stack. Only the first is touched much, and only it is counted. */
typedef struct nursery {
  rtrs_word *block, *space, *spare, *work;
  size_t size, span; /* in words, without and with the slack */
  rtrs_word *limit;  /* heap_limit, when there is no interrupt */
  size_t old_words;  /* allocated outside it since the last collection */
  unsigned quiet_collections;
  /* Old slots that a failed collection left pointing into the space. They lie in the space. */
  rtrs_word *unfinished;
  size_t unfinished_count;
  volatile int spare_in_use;
} nursery;

typedef struct slot_range {
  rtrs_word *first;
  size_t count;
} slot_range;

typedef struct barrier {
  size_t index;
  rtrs_word address;
} barrier;

typedef struct control_stack {
  rtrs_word *base;
  size_t capacity;
  volatile size_t in_use; /* the words that a Boehm collection scans */
  size_t recent_peak, peak;
  int is_unwinding; /* a bailout is under way, and has left `unwound` words on top so far */
  size_t unwound;
  barrier *barriers;
  size_t barrier_count;
} control_stack;

/* Maps one or two words to a word, for the length of one comparison or hash. */
typedef struct visit {
  rtrs_word first, second;
} visit;

typedef struct scratch {
  void *stack;
  visit *visits;
  size_t visit_count, visit_capacity;
} scratch;

typedef struct symbol_table {
  rtrs_symbol_info **added;
  size_t added_count, added_capacity;
  unsigned *buckets, *next_in_bucket;
  size_t bucket_count;
  size_t first_dropped;            /* no place in `added` before it is free */
  unsigned first_program_end;      /* of the symbols that the engine started with */
  size_t since_sweep, sweep_delay; /* in new symbols */
} symbol_table;

#define FIRST_ADDED_SYMBOL(e) (RTRS_FIRST_SYMBOL + (e)->machine.program->symbol_count)
/* In the flags of an added symbol. */
#define SYMBOL_PINNED 0x200U
#define SYMBOL_SEEN 0x400U
#define IS_DROPPED(info) ((info)->flags & RTRS_SYMBOL_HIDDEN)

/* A stretch of some C stack, on which a call that stands still may hold terms. */
typedef struct c_frames {
  size_t low, high, thread;
  const struct c_frames *outer;
} c_frames;

/* Where the last look-up in a rope ended. Rules often repeat one, and then read the elements there.
   It holds addresses, so whatever may move or reuse a node clears `rope`. */
typedef struct finger {
  rtrs_word rope, key, found;
  unsigned symbol;
  size_t index, leaf_index;
  slot_range leaf;
} finger;

typedef struct auto_memo_table auto_memo_table;

typedef struct core {
  rtrs_engine engine;
  protection *protection;
  volatile int entries;       /* nested rtrs_enter calls */
  int in_part;                /* terms lie in a part's variables, so nothing may move */
  volatile int settled;       /* hp is known to be stored, although the engine is entered */
  volatile int scanned_whole; /* a Boehm collection found the engine running */
  unsigned long moving_calls;
  rtrs_word last_address;
  size_t review_period, review_wait;  /* in calls of rtrs_review_misfits */
  size_t c_stack_room, c_stack_limit; /* the limit is the machine's, but for interrupts */
  volatile sig_atomic_t cancel_wanted, hook_wanted;

  volatile size_t runner; /* the thread that may be touching its terms, or 0 */
  size_t frames_top;      /* where on the C stack that thread entered */
  c_frames halted;        /* of a call that waits for a major collection, if `thread` is set */
  const c_frames *left;   /* of the calls that are in rtrs_call_outside */
  size_t left_by;
  int outside_entries; /* `entries` at the innermost of those */
  int is_lost;         /* this process was forked while another thread was using it */

  nursery nursery;
  control_stack stack;
  void *free_lists[CONTENT_KINDS][SIZE_CLASSES];
  slot_range *remembered;
  size_t remembered_count, remembered_capacity;
  volatile int slots_are_weak;
  rtrs_roots *roots, constants;
  auto_memo_table *auto_memo;
  symbol_table symbols;
  scratch scratch;
  finger finger;

  block_header blocks;
  size_t cap, counted, published, unchecked;
  size_t reserved;   /* for a large allocation that is under way */
  int memo_gave_way; /* in this call */
  size_t kept_free;  /* free heap that could not be given back at the last try */
  unsigned long failing_allocation, next_forced_major;
  int collect_always;
  int system_refused; /* the last allocation that failed was within the cap */
  rtrs_statistics statistics;
  rtrs_action *clean_ups[RTRS_SLOT_COUNT];
  struct core *previous, *next;
} core;

#define CORE(e) ((core *)(e))
#define MACHINE(c) (&(c)->engine.machine)

/* faults.c */
void rtrs_set_heap_limit(core *c, rtrs_word *limit);
/* Brings a running engine to rtrs_poll. Safe from any thread. */
void rtrs_close_limits(rtrs_machine *m);

/* world.c */
void rtrs_use_gate(int is_used);
int rtrs_heap_is_private(void);
int rtrs_handle_forks(void);
void rtrs_attach_engine(core *c);
void rtrs_detach_engine(core *c);
core *rtrs_first_engine(void);
/* As rtrs_enter, for a call whose terms lie in C frames below that address. */
int rtrs_enter_below(core *c, size_t frames_top);
int rtrs_world_is_stopping(void);
void rtrs_wait_at_gate(void);
/* Runs the action while all engines stand still. Gives 0 instead if the heap is not private. */
int rtrs_with_world_stopped(void (*action)(void *), void *data);

/* boehm_setup.c */
int rtrs_start_boehm(void);
int rtrs_register_thread(void);
int rtrs_owns_process(void);
void rtrs_lock_heap_for_fork(void);
void rtrs_unlock_heap_after_fork(int in_child);

/* boehm.c */
typedef struct heap_usage {
  size_t mapped, free, since_collection;
  size_t tables; /* the collector's own: block headers and the mark stack */
  unsigned long collections;
} heap_usage;

void rtrs_reset_pacing(void);
void rtrs_with_world_running(void *(*action)(void *), void *data);
int rtrs_is_in_heap(void *address);
void rtrs_measure_heap(heap_usage *usage);
void rtrs_collect_heap(core *c, int unmap);
void rtrs_collect_heap_if_due(core *c, size_t root_bytes);
void rtrs_expect_promotion(core *c, size_t bytes);
/* With pointers, it is zeroed but for its first word. Null on failure. */
rtrs_word *rtrs_try_allocate_old(core *c, size_t words, contents held);

/* boehm_roots.c */
/* Runs a major collection, and forgets the remembered slots of the nodes that it finds dead. */
void rtrs_forget_dead_slots(core *c);

/* memory.c */
int rtrs_allocation_fails(core *c);
int rtrs_memory_allows(core *c, size_t more);
void rtrs_count_memory(core *c, size_t added, size_t removed);
/* Checks the cap, and collects the Boehm heap when that is due. */
void rtrs_watch_heap(core *c, size_t more);
/* Both checks set `more` aside, so that other threads can't count on it too, until this. */
void rtrs_end_reservation(core *c);
void *rtrs_try_realloc(core *c, void *block, size_t size);
/* For a block that Boehm collections scan. `place` points to its pointer. */
int rtrs_try_realloc_root(core *c, void *place, size_t size);
void rtrs_free_all_blocks(core *c);

/* machine_memory.c */
size_t rtrs_default_memory_cap(void);
/* How many bytes of the C stack fast code may take. */
size_t rtrs_c_stack_room(void);

/* platform.c */
/* In bytes. It is not positive if the system doesn't say. */
double rtrs_physical_memory(void);
/* Lowers the limit to those of this process's cgroups, as the files below `root` give them. */
void rtrs_apply_cgroups(double *limit, const char *root);
/* The signal with which Boehm GC is to restart threads, or -1 to leave that to it. */
int rtrs_restart_signal(void);
void rtrs_tune_malloc(void);
/* Memory that does not come from malloc. Null on failure. */
void *rtrs_map_pages(size_t size);
void rtrs_unmap_pages(void *first, size_t size);

/* nursery.c */
void rtrs_open_nursery(core *c);
void rtrs_close_nursery(core *c);
/* Ends a collection. Any words that it put in the spare space stay young. */
void rtrs_restart_nursery(core *c, size_t used_in_spare);
void rtrs_empty_nursery(core *c);
void rtrs_wipe_stale_words(core *c);
void rtrs_wipe_c_stack(void); /* below the caller */
void rtrs_remember_range(core *c, rtrs_word *first, size_t count);
/* Zeroed if it holds pointers, and not remembered. */
rtrs_word *rtrs_allocate_outside(core *c, size_t words, contents held);
#define NURSERY_IS_FULL(c) (MACHINE(c)->hp > (c)->nursery.limit)

/* collector.c: gives 0 if the Boehm heap had no room. Then some survivors are still young. */
int rtrs_promote_survivors(core *c, size_t *promoted_words);

/* stack.c */
void rtrs_fit_stack(core *c, size_t more);
void rtrs_reset_stack(core *c);
void rtrs_shrink_stack(core *c);
size_t rtrs_first_unscanned(const core *c);
void rtrs_place_barriers(core *c);
void rtrs_describe_stack(const core *c, char *text, size_t size);
#define STACK_DEPTH(c) ((size_t)(MACHINE(c)->sp - (c)->stack.base))
#define STACK_SLACK(c) ((size_t)MACHINE(c)->program->stack_slack + 16)
#define STACK_REACH(c) ((size_t)(MACHINE(c)->stack_limit - (c)->stack.base) + STACK_SLACK(c))

/* misfits.c */
int rtrs_fields_fit(const rtrs_machine *m, unsigned symbol, const rtrs_word *fields, size_t count);
/* Now and then clears has_misfits, if that has become wrong. All live terms must be in roots. */
void rtrs_review_misfits(core *c);

/* auto_memo.c */
void rtrs_open_auto_memo(core *c);
void rtrs_keep_result(core *c);
void rtrs_forget_results(core *c);
void rtrs_renew_memo_credit(core *c);
slot_range rtrs_kept_results(const core *c);

/* symbols.c: drops those that are neither seen nor pinned. Gives how many are left. */
size_t rtrs_drop_unseen_symbols(core *c);
/* For when the program has taken over the added symbols. */
void rtrs_hand_over_symbols(core *c);

/* terms.c: the words after the header, for a node of a program's or an input's symbol. */
size_t rtrs_node_arity(const rtrs_engine *e, rtrs_word header);

/* The bytes of a string that is not packed, or of a raw node; null for any other. It may raise. */
rtrs_text rtrs_node_bytes(rtrs_word node);

/* scratch.c */
void *rtrs_grow_scratch_stack(core *c, void *stack, size_t *capacity, size_t item_size);
visit *rtrs_find_visit(core *c, rtrs_word first, rtrs_word second, int by_both);
void rtrs_add_visit(core *c, rtrs_word first, rtrs_word second, int by_both);
void rtrs_release_scratch(core *c);

#if defined(__GNUC__) && !defined(__TINYC__)
#pragma GCC visibility pop
#endif

#endif
