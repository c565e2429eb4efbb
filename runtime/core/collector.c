/* The minor collector: copies the nursery's survivors into the Boehm heap.

   It goes depth first, left to right, so a list's cells end up in order and beside their elements.
   Its stack holds the slots of copies that still point to young nodes. A node's header is replaced
   by the address of its copy, which is even.

   If the Boehm heap has no room, the remaining survivors go to the nursery's spare space, which
   then becomes the nursery. So a collection always ends with every term whole. */
#include "core/list_storage.h"

#include <string.h>

typedef struct collector {
  core *core;
  rtrs_word young_base, young_quarters;
  rtrs_word *bottom, *top; /* the stack of slots */
  const rtrs_word *root;   /* the one being followed */
  size_t promoted;
  /* After a failure: survivors fill the spare space upwards, and the old slots that may point to
     them are listed from its end downwards. Each stands for a word that needs no room there. */
  rtrs_word *rescued, *unfinished;
} collector;

/* The rotation moves a tag to the top, so that one comparison tests both tag and range. */
#define ROTATED(offset) ((offset) >> 2 | (offset) << (RTRS_WORD_BITS - 2))
#define IS_CONDEMNED(word, base, quarters) (ROTATED((word) - (base)) < (quarters))
#define IS_FORWARDED(header) (((header)&1) == 0)

static int is_condemned(const collector *k, rtrs_word word) {
  return IS_CONDEMNED(word, k->young_base, k->young_quarters);
}

static void note_unfinished(collector *k, rtrs_word *slot) {
  if (k->rescued && rtrs_is_in_heap(slot)) *--k->unfinished = (rtrs_word)slot;
}

static void start_rescue(collector *k) {
  nursery *young = &k->core->nursery;
  const rtrs_word *pending;
  memset(k->core->free_lists, 0, sizeof k->core->free_lists);
  young->spare_in_use = 1;
  k->rescued = young->spare;
  k->unfinished = young->spare + young->span;
  for (pending = k->bottom; pending < k->top; pending++) note_unfinished(k, RTRS_NODE(*pending));
}

/* `slot` will point to the node. */
static OUT_OF_LINE rtrs_word *allocate(collector *k, size_t words, contents held, rtrs_word *slot) {
  rtrs_word *node;
  if (!k->rescued) {
    node = rtrs_try_allocate_old(k->core, words, held);
    if (node) return node;
    start_rescue(k);
    if (slot != k->root) note_unfinished(k, slot);
  }
  node = memset(k->rescued, 0, words * WORD_BYTES);
  k->rescued += words;
  assert(k->rescued <= k->unfinished);
  return node;
}

static void copy_fields(collector *k, rtrs_word *to, const rtrs_word *from, size_t count) {
  k->promoted += count;
  while (count-- > 0) {
    to[count] = from[count];
    if (is_condemned(k, from[count])) {
      *k->top++ = (rtrs_word)(to + count);
      note_unfinished(k, to + count);
    }
  }
}

/* Copies only the elements that live lists show, so that a slice keeps no others alive, and the
   slots around it are free again. The original notes which have been copied: the first in place of
   its capacity, and the end in place of that first element. */
static void promote_buffer(collector *k, rtrs_word *slot, size_t first, size_t end) {
  rtrs_word *from = RTRS_NODE(*slot), *elements = BUFFER_ELEMENTS(from), *to;
  size_t copied_first = first, copied_end = first;
  assert(first < end);
  if (IS_FORWARDED(from[0])) {
    to = RTRS_NODE(from[0]);
    copied_first = from[1];
    copied_end = elements[copied_first];
    first = MIN(first, copied_first);
    end = MAX(end, copied_end);
  } else {
    to = allocate(k, BUFFER_WORDS(BUFFER_CAPACITY(from)), POINTERS, slot);
    to[0] = from[0];
    to[1] = from[1];
    from[0] = (rtrs_word)to;
  }
  *slot = (rtrs_word)to;
  copy_fields(k, BUFFER_ELEMENTS(to) + copied_end, elements + copied_end, end - copied_end);
  copy_fields(k, BUFFER_ELEMENTS(to) + first, elements + first, copied_first - first);
  KEEP_ORDER();
  from[1] = first;
  elements[first] = end;
}

/* A hole counts as a pointer, and so do the fields of the runtime's own nodes, which may change. */
static INLINE contents contents_of(const rtrs_word *node) {
  size_t field = RTRS_ARITY(node[0]);
  int has_node = !RTRS_IS_PLAIN_HEADER(node[0]);
  if (!has_node)
    for (; field > 0; field--) has_node |= RTRS_IS_NODE(node[field]);
  return has_node ? POINTERS : NO_POINTERS;
}

static OUT_OF_LINE void promote_unusual(collector *k, rtrs_word *slot) {
  rtrs_word *from = RTRS_NODE(*slot), *to;
  const rtrs_word header = from[0];
  const int raw = IS_RAW_HEADER(header);
  const size_t words =
      raw ? RAW_WORDS(RTRS_RAW_SIZE(from)) : 1 + rtrs_node_arity(&k->core->engine, header);
  to = allocate(k, words, raw ? NO_POINTERS : contents_of(from), slot);
  to[0] = header;
  from[0] = *slot = (rtrs_word)to;
  if (raw || (header == RTRS_LIST_HEADER && RTRS_IS_FLAT(from))) {
    memcpy(to + 1, from + 1, (words - 1) * WORD_BYTES);
    k->promoted += words;
    if (!raw && is_condemned(k, LIST_STORAGE(to)))
      promote_buffer(k, &LIST_STORAGE(to), LIST_START(to), LIST_START(to) + LIST_LENGTH(to));
  } else {
    copy_fields(k, to + 1, from + 1, words - 1);
  }
}

/* Promotes the young node in `slot`, and all that it and the stack lead to. */
static void promote(collector *k, rtrs_word *slot) {
  const rtrs_word base = k->young_base, quarters = k->young_quarters;
  core *const c = k->core;
  rtrs_word *const bottom = k->bottom, *top = k->top;
  size_t promoted = 0;
  for (;;) {
    rtrs_word *from = RTRS_NODE(*slot), *to;
    const rtrs_word header = from[0];
    size_t field = RTRS_ARITY(header);
    void **free_list;
    if (IS_FORWARDED(header)) {
      *slot = header;
    } else if (RTRS_LIKELY(
                   SIZE_CLASS(field + 1) < SIZE_CLASSES && header != RTRS_LIST_HEADER &&
                   *(free_list = &c->free_lists[contents_of(from)][SIZE_CLASS(field + 1)]))) {
      to = *free_list;
      *free_list = RTRS_NODE(to[0]);
      KEEP_ORDER();
      to[0] = header;
      from[0] = *slot = (rtrs_word)to;
      promoted += field + 1;
      for (; field > 0; field--) {
        const rtrs_word word = from[field];
        to[field] = word;
        *top = (rtrs_word)(to + field);
        PREFETCH(RTRS_NODE(IS_CONDEMNED(word, base, quarters) ? word : (rtrs_word)from));
        top += IS_CONDEMNED(word, base, quarters);
      }
    } else {
      k->top = top;
      promote_unusual(k, slot);
      top = k->top;
    }
    if (top == bottom) break;
    slot = RTRS_NODE(*--top);
  }
  k->top = bottom;
  k->promoted += promoted;
}

static void promote_roots(collector *k, rtrs_word *words, size_t first, size_t end) {
  const rtrs_word base = k->young_base, quarters = k->young_quarters;
  for (; first < end; first++)
    if (IS_CONDEMNED(words[first], base, quarters)) {
      k->root = words + first;
      promote(k, words + first);
    }
}

/* Only in an old list can a root point straight to a buffer. */
static void promote_old_slot(collector *k, rtrs_word *slot) {
  const rtrs_word *node = RTRS_NODE(*slot);
  if (!is_condemned(k, *slot)) return;
  k->root = slot;
  if (IS_FORWARDED(node[0])) node = RTRS_NODE(node[0]);
  if (node[0] != BUFFER_HEADER) {
    promote(k, slot);
    return;
  }
  promote_buffer(k, slot, LIST_START(slot - 2), LIST_START(slot - 2) + LIST_LENGTH(slot - 2));
  if (k->top != k->bottom) promote(k, RTRS_NODE(*--k->top));
}

static void promote_vector(collector *k, rtrs_roots *roots) {
  size_t i;
  roots->clean = MIN(roots->clean, roots->count);
  for (i = 0; i < roots->dirty_count; i++) {
    const size_t first = roots->dirty_cards[i] * CARD_WORDS;
    promote_roots(k, roots->words, first, MIN(first + CARD_WORDS, roots->clean));
  }
  promote_roots(k, roots->words, roots->clean, roots->count);
}

static void promote_all(collector *k) {
  core *c = k->core;
  rtrs_roots *roots;
  size_t i, j;
  for (i = 0; i < c->nursery.unfinished_count; i++)
    promote_old_slot(k, RTRS_NODE(c->nursery.unfinished[i]));
  for (i = 0; i < c->remembered_count; i++)
    for (j = 0; j < c->remembered[i].count; j++) promote_old_slot(k, c->remembered[i].first + j);
  promote_roots(k, c->stack.base, rtrs_first_unscanned(c), STACK_DEPTH(c));
  promote_roots(k, &MACHINE(c)->result, 0, 1);
  for (roots = c->roots; roots; roots = roots->next) promote_vector(k, roots);
}

static void mark_all_clean(core *c) {
  rtrs_roots *roots;
  for (roots = c->roots; roots; roots = roots->next) {
    roots->clean = roots->count;
    while (roots->dirty_count > 0) roots->card_flags[roots->dirty_cards[--roots->dirty_count]] = 0;
  }
  c->remembered_count = 0;
  c->nursery.unfinished_count = 0;
  rtrs_place_barriers(c);
}

/* All roots stay dirty, and the unfinished slots are kept just after the survivors. */
static void finish_rescue(collector *k) {
  nursery *young = &k->core->nursery;
  size_t i, count;
  for (i = 0; i < young->unfinished_count; i++) *--k->unfinished = young->unfinished[i];
  count = (size_t)(young->spare + young->span - k->unfinished);
  memmove(k->rescued, k->unfinished, count * WORD_BYTES);
  young->unfinished_count = 0;
  KEEP_ORDER();
  young->unfinished = k->rescued;
  KEEP_ORDER();
  young->unfinished_count = count;
  rtrs_restart_nursery(k->core, (size_t)(k->rescued - young->spare) + count);
}

int rtrs_promote_survivors(core *c, size_t *promoted_words) {
  collector k;
  k.core = c;
  k.young_base = MACHINE(c)->young_base;
  k.young_quarters = MACHINE(c)->young_size / 4;
  k.bottom = k.top = c->nursery.work;
  k.promoted = 0;
  k.root = NULL;
  k.rescued = k.unfinished = NULL;
  rtrs_forget_results(c);
  c->finger.rope = 0;
  memset(MACHINE(c)->result_fields, 0, sizeof MACHINE(c)->result_fields);
  promote_all(&k);
  assert(k.top == k.bottom);
  *promoted_words = k.promoted;
  c->statistics.minor_collections++;
  c->statistics.promoted_bytes += (double)(k.promoted * WORD_BYTES);
  if (k.rescued) {
    finish_rescue(&k);
    return 0;
  }
  mark_all_clean(c);
  rtrs_restart_nursery(c, 0);
  return 1;
}
