/* Shows every engine's roots to Boehm GC. The hook runs with all threads stopped, each at any
   instruction, and with the allocator's lock held. */
#include "core/boehm.h"

/* A range that is pushed whole takes one entry of the mark stack, and is split as marking goes.
   But that push aborts on a full stack, so few are made, before all others; and it is unsafe with
   incremental marking, which a host may use. Eager pushes also honour interior pointers. */
#define WHOLE_RANGE_WORDS 2048
#define MOST_WHOLE_RANGES 64

typedef struct root_pass {
  int eager;
  unsigned whole_ranges;
} root_pass;

static core *engines;
static GC_push_other_roots_proc earlier_hook;

static void push_eagerly(const root_pass *pass, void *first, size_t words) {
  if (pass->eager && first && words) GC_push_all_eager(first, (rtrs_word *)first + words);
}

static void push_words(root_pass *pass, rtrs_word *first, size_t words) {
  if (words < WHOLE_RANGE_WORDS || pass->whole_ranges == MOST_WHOLE_RANGES ||
      !rtrs_owns_process()) {
    push_eagerly(pass, first, words);
    return;
  }
  pass->whole_ranges++;
  if (!pass->eager) GC_push_all(first, first + words);
}

/* The collector does not follow the links of cells that are for nodes with no pointers. */
static void push_free_lists(const root_pass *pass, core *c) {
  size_t size_class;
  void **link;
  push_eagerly(pass, c->free_lists[POINTERS], SIZE_CLASSES);
  for (size_class = 0; size_class < SIZE_CLASSES; size_class++)
    for (link = &c->free_lists[NO_POINTERS][size_class]; *link; link = *link)
      push_eagerly(pass, link, 1);
}

static void push_engine(root_pass *pass, core *c) {
  const nursery *young = &c->nursery;
  const slot_range recalled = rtrs_recall_roots(c);
  const rtrs_roots *roots;
  if (young->space) {
    const int hp_is_stored = c->settled || c->entries == 0;
    c->scanned_whole |= !hp_is_stored;
    push_words(pass, young->space,
               hp_is_stored ? (size_t)(MACHINE(c)->hp - young->space) : young->span);
    if (young->spare_in_use) push_eagerly(pass, young->spare, young->span);
    push_eagerly(pass, young->unfinished, young->unfinished_count);
  }
  push_words(pass, c->stack.base, c->stack.in_use);
  for (roots = c->roots; roots; roots = roots->next) push_words(pass, roots->words, roots->count);
  push_eagerly(pass, recalled.first, recalled.count);
  if (!c->slots_are_weak)
    push_eagerly(pass, c->remembered, c->remembered_count * (sizeof(slot_range) / WORD_BYTES));
  push_free_lists(pass, c);
  push_eagerly(pass, &MACHINE(c)->result, 1);
  push_eagerly(pass, MACHINE(c)->result_fields, RTRS_MOST_RESULT_FIELDS);
}

static void push_engines(int eager) {
  root_pass pass;
  core *c;
  pass.eager = eager;
  pass.whole_ranges = 0;
  for (c = engines; c; c = c->next) push_engine(&pass, c);
}

static void GC_CALLBACK push_roots(void) {
  core *c;
  push_engines(0);
  if (earlier_hook) earlier_hook();
  for (c = engines; c; c = c->next)
    if (c->marks_own_nodes) rtrs_mark_own_nodes(c);
  push_engines(1);
}

static void *install(void *unused) {
  earlier_hook = GC_get_push_other_roots();
  GC_set_push_other_roots(push_roots);
  return unused;
}

void rtrs_install_root_hook(void) { rtrs_with_world_running(install, NULL); }

static void *attach(void *engine) {
  core *c = engine;
  c->next = engines;
  if (engines) engines->previous = c;
  engines = c;
  return NULL;
}

static void *detach(void *engine) {
  const core *c = engine;
  *(c->previous ? &c->previous->next : &engines) = c->next;
  if (c->next) c->next->previous = c->previous;
  return NULL;
}

void rtrs_attach_engine(core *c) { rtrs_with_world_running(attach, c); }
void rtrs_detach_engine(core *c) { rtrs_with_world_running(detach, c); }

static int is_marked(void *slot) {
  const void *node = GC_base(slot);
  return node && GC_is_marked(node);
}

static void drop_unmarked_slots(core *c) {
  nursery *young = &c->nursery;
  size_t i, kept = 0;
  for (i = 0; i < c->remembered_count; i++)
    if (is_marked(c->remembered[i].first)) c->remembered[kept++] = c->remembered[i];
  c->remembered_count = kept;
  for (i = kept = 0; i < young->unfinished_count; i++) {
    const rtrs_word slot = young->unfinished[i];
    young->unfinished[i] = 0;
    if (is_marked(RTRS_NODE(slot))) young->unfinished[kept++] = slot;
  }
  young->unfinished_count = kept;
}

typedef struct weak_pass {
  core *core;
  GC_word collections_before;
} weak_pass;

/* The unfinished slots lie in the nursery, so they are hidden by inverting them. */
static void *toggle_weak_slots(void *data) {
  weak_pass *pass = data;
  core *c = pass->core;
  size_t i;
  for (i = 0; i < c->nursery.unfinished_count; i++)
    c->nursery.unfinished[i] = ~c->nursery.unfinished[i];
  c->slots_are_weak = !c->slots_are_weak;
  if (c->slots_are_weak)
    pass->collections_before = GC_get_gc_no();
  else if (GC_get_gc_no() != pass->collections_before) /* a host may have disabled collection */
    drop_unmarked_slots(c);
  return NULL;
}

/* With the heap full, a dead node's slot can hold young nodes that can't be promoted, and those
   can hold all the garbage that fills the heap. */
void rtrs_forget_dead_slots(core *c) {
  weak_pass pass;
  pass.core = c;
  if (GC_is_incremental_mode()) /* its marks may be those of a collection in progress */
    return;
  rtrs_with_world_running(toggle_weak_slots, &pass);
  rtrs_collect_heap(c, 0);
  rtrs_with_world_running(toggle_weak_slots, &pass);
}
