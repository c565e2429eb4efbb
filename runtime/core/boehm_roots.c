/* Shows every engine's roots to Boehm GC. The hook runs with the allocator's lock held and all
   engines stopped: each at any instruction, unless the heap is private. */
#include "core/boehm.h"

/* A range that is pushed whole takes one entry of the mark stack, and is split as marking goes.
   But that push aborts on a full stack, so few are made, before all others; and it is unsafe with
   incremental marking, which a host may use. Eager pushes also honour interior pointers. */
#define WHOLE_RANGE_WORDS 2048
#define MOST_WHOLE_RANGES 64

typedef struct root_pass {
  int eager;
  unsigned whole_ranges;
  marker *marker; /* takes the words in place of Boehm GC, if it is not null */
} root_pass;

static GC_push_other_roots_proc earlier_hook;
static core *collecting_engine;
static int marks_all_itself;

void rtrs_plan_marking(core *collector, int marks_all) {
  if (!collector && !collecting_engine) return; /* a host's collection may be reading these */
  collecting_engine = collector;
  marks_all_itself = marks_all;
}

static int hp_is_stored(const core *c) { return c->settled || c->entries == 0; }

/* Whether each word of its stack and its vectors is a term, with no young node below it. */
static int has_exact_roots(const core *c) {
  return (c == collecting_engine || rtrs_heap_is_private()) && hp_is_stored(c) &&
         MACHINE(c)->hp == c->nursery.space && !c->nursery.spare_in_use;
}

static void mark_exact_roots(marker *k) {
  const core *c;
  const rtrs_roots *roots;
  for (c = rtrs_first_engine(); c; c = c->next) {
    if (!has_exact_roots(c)) continue;
    rtrs_mark_terms(k, c->stack.base, STACK_DEPTH(c));
    rtrs_mark_terms(k, &MACHINE(c)->result, 1);
    for (roots = c->roots; roots; roots = roots->next)
      rtrs_mark_terms(k, roots->words, roots->count);
  }
}

static void push_eagerly(const root_pass *pass, void *first, size_t words) {
  if (!pass->eager || !first || !words) return;
  if (pass->marker)
    rtrs_mark_guesses(pass->marker, first, words);
  else
    GC_push_all_eager(first, (rtrs_word *)first + words);
}

static void push_frames(const root_pass *pass, const c_frames *frames) {
  for (; frames; frames = frames->outer)
    if (frames->thread && frames->low < frames->high)
      push_eagerly(pass, RTRS_NODE(frames->low), (frames->high - frames->low) / WORD_BYTES);
}

static void push_words(root_pass *pass, rtrs_word *first, size_t words) {
  if (words < WHOLE_RANGE_WORDS || pass->whole_ranges == MOST_WHOLE_RANGES || pass->marker ||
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
  const slot_range kept = rtrs_kept_results(c);
  const rtrs_roots *roots;
  if (young->space) {
    if (!hp_is_stored(c)) c->scanned_whole = 1;
    push_words(pass, young->space,
               hp_is_stored(c) ? (size_t)(MACHINE(c)->hp - young->space) : young->span);
    if (young->spare_in_use) push_eagerly(pass, young->spare, young->span);
    push_eagerly(pass, young->unfinished, young->unfinished_count);
  }
  if (!has_exact_roots(c)) {
    push_words(pass, c->stack.base, c->stack.in_use);
    for (roots = c->roots; roots; roots = roots->next) push_words(pass, roots->words, roots->count);
  }
  push_frames(pass, &c->halted);
  push_frames(pass, c->left);
  push_eagerly(pass, kept.first, kept.count);
  if (!c->slots_are_weak)
    push_eagerly(pass, c->remembered, c->remembered_count * (sizeof(slot_range) / WORD_BYTES));
  push_free_lists(pass, c);
  push_eagerly(pass, &MACHINE(c)->result, 1);
  push_eagerly(pass, MACHINE(c)->result_fields, RTRS_MOST_RESULT_FIELDS);
}

static void push_engines(int eager, marker *k) {
  root_pass pass;
  core *c;
  pass.eager = eager;
  pass.whole_ranges = 0;
  pass.marker = k;
  for (c = rtrs_first_engine(); c; c = c->next) push_engine(&pass, c);
}

/* The earlier hook pushes the stacks of the registered threads, and wants this to be one. */
static void GC_CALLBACK push_roots(void) {
  marker k = {NULL, 0};
  const int has_stacks = earlier_hook && !rtrs_heap_is_private();
  rtrs_mark_anchor();
  if (!marks_all_itself) {
    push_engines(0, NULL);
    if (has_stacks) earlier_hook();
  }
  mark_exact_roots(&k);
  push_engines(1, marks_all_itself ? &k : NULL);
  rtrs_close_marker(&k);
  if (marks_all_itself && has_stacks) earlier_hook();
}

static void *install(void *unused) {
  earlier_hook = GC_get_push_other_roots();
  GC_set_push_other_roots(push_roots);
  return unused;
}

void rtrs_install_root_hook(void) { rtrs_with_world_running(install, NULL); }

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
