/* Vectors of roots. A minor collection scans the words from `clean` on, and the dirty cards. */
#include "core/core.h"

#include <string.h>

#define LEAST_CAPACITY 64
#define TRIMMED_CAPACITY 16384

static size_t cards_for(size_t words) { return (words + CARD_WORDS - 1) / CARD_WORDS; }

void rtrs_roots_open(rtrs_engine *e, rtrs_roots *roots) {
  memset(roots, 0, sizeof *roots);
  roots->next = CORE(e)->roots;
  KEEP_ORDER();
  CORE(e)->roots = roots;
}

void rtrs_roots_close(rtrs_engine *e, rtrs_roots *roots) {
  rtrs_roots **link = &CORE(e)->roots;
  while (*link && *link != roots) link = &(*link)->next;
  if (!*link) return;
  *link = roots->next;
  KEEP_ORDER();
  rtrs_free(e, roots->words);
  rtrs_free(e, roots->dirty_cards);
  memset(roots, 0, sizeof *roots);
}

/* The list of dirty cards and their flags share a block. Gives 0, and changes nothing, on failure.
 */
static int try_set_capacity(core *c, rtrs_roots *roots, size_t capacity) {
  const size_t cards = cards_for(capacity);
  size_t *dirty = rtrs_try_realloc(c, NULL, cards * (sizeof *dirty + 1));
  size_t i, dirty_count = 0;
  if (!dirty || !rtrs_try_realloc_root(c, &roots->words, capacity * WORD_BYTES)) {
    rtrs_free(&c->engine, dirty);
    return 0;
  }
  roots->card_flags = memset(dirty + cards, 0, cards);
  for (i = 0; i < roots->dirty_count; i++) {
    const size_t card = roots->dirty_cards[i];
    if (card < cards) {
      dirty[dirty_count++] = card;
      roots->card_flags[card] = 1;
    }
  }
  rtrs_free(&c->engine, roots->dirty_cards);
  roots->dirty_cards = dirty;
  roots->dirty_count = dirty_count;
  roots->capacity = capacity;
  return 1;
}

static OUT_OF_LINE void reserve(rtrs_engine *e, rtrs_roots *roots, size_t count) {
  const size_t capacity = MAX(count, MAX(roots->capacity + roots->capacity / 2, LEAST_CAPACITY));
  if (capacity > LARGEST_SIZE / WORD_BYTES || !try_set_capacity(CORE(e), roots, capacity))
    rtrs_raise_out_of_memory(e);
}

void rtrs_roots_push(rtrs_engine *e, rtrs_roots *roots, rtrs_word word) {
  const size_t index = roots->count;
  if (RTRS_UNLIKELY(index == roots->capacity)) reserve(e, roots, index + 1);
  if (index < roots->clean) roots->clean = index;
  roots->count = index + 1;
  KEEP_ORDER();
  roots->words[index] = word;
}

void rtrs_roots_set(rtrs_engine *e, rtrs_roots *roots, size_t index, rtrs_word word) {
  const size_t card = index / CARD_WORDS;
  roots->words[index] = word;
  if (index < roots->clean && IS_YOUNG_NODE(&e->machine, word) && !roots->card_flags[card]) {
    roots->card_flags[card] = 1;
    roots->dirty_cards[roots->dirty_count++] = card;
  }
}

void rtrs_roots_resize(rtrs_engine *e, rtrs_roots *roots, size_t count) {
  if (count > roots->capacity) reserve(e, roots, count);
  if (count > roots->count)
    memset(roots->words + roots->count, 0, (count - roots->count) * WORD_BYTES);
  roots->count = count;
}

void rtrs_roots_trim(rtrs_engine *e, rtrs_roots *roots) {
  if (roots->capacity > TRIMMED_CAPACITY && roots->count < roots->capacity / 4)
    (void)try_set_capacity(CORE(e), roots, MAX(roots->count * 2, TRIMMED_CAPACITY));
}

static void *swap_contents(void *data) {
  rtrs_roots **pair = data;
  rtrs_roots first = *pair[0], second = *pair[1];
  first.next = pair[1]->next;
  second.next = pair[0]->next;
  *pair[0] = second;
  *pair[1] = first;
  return NULL;
}

void rtrs_roots_swap(rtrs_engine *e, rtrs_roots *a, rtrs_roots *b) {
  rtrs_roots *pair[2];
  (void)e;
  pair[0] = a;
  pair[1] = b;
  rtrs_with_world_running(swap_contents, pair);
}
