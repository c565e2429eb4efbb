/* The results of {memo} functions: one table for the engine, from calls to their normal forms.

   Calls and results are only ever appended to a vector of roots, so a minor collection looks at
   the new ones alone. Hashes are structural, so moving a node disturbs nothing.

   The core may empty the table during any allocation but the table's own, to stay under the cap. */
#include <limits.h>
#include <string.h>

#include "values/values.h"

#define FIRST_BUCKETS 64
#define FIRST_KNOWN 4096

/* An entry keeps more of the hash than a bucket does. Among millions of calls some agree in a
   bucket's part, and to compare two deep ones takes as long as they are deep. */
enum { CALL, RESULT, HASH, ENTRY_WORDS };
#define ENTRY(table, number) ((table)->entries.words + ENTRY_WORDS * ((size_t)(number)-1))

typedef struct bucket {
  unsigned hash;
  unsigned entry; /* from 1; 0 if empty */
} bucket;

/* A node whose arguments are being hashed. */
typedef struct frame {
  rtrs_word term;
  size_t next, arity, hash;
} frame;

typedef struct memo {
  int is_open, is_busy;
  rtrs_roots entries;
  bucket *buckets;
  size_t bucket_count;
  /* Recently hashed nodes, each in the place that its address gives. A recursion down a term would
     be quadratic without them, which is why rtrs_hash_term doesn't serve. They are roots, so an
     address that is found here still belongs to the node that was hashed. */
  rtrs_roots known;
  size_t *known_hashes;
  frame *frames;
  size_t frame_capacity;
} memo;

static size_t mix(size_t hash, size_t word) {
  hash = (hash ^ word) * ((size_t)0x9E3779B9UL << 16 << 16 | 0x7F4A7C15UL);
  return hash ^ hash >> RTRS_WORD_BITS / 2;
}

static void resize_known(rtrs_engine *e, memo *table, size_t count) {
  table->known_hashes = rtrs_realloc(e, table->known_hashes, count * sizeof(size_t));
  rtrs_roots_resize(e, &table->known, count);
}

static size_t known_place(const memo *table, rtrs_word node) {
  return mix(0, node) & (table->known.count - 1);
}

/* Gives 0 if the term's arguments must be hashed first. */
static int hash_at_once(rtrs_engine *e, const memo *table, rtrs_word term, size_t *hash) {
  size_t place;
  *hash = term;
  if (!RTRS_IS_NODE(term)) return 1;
  place = known_place(table, term);
  if (table->known.words[place] == term) {
    *hash = table->known_hashes[place];
  } else if (RTRS_IS_STRING(term) || RTRS_IS_BIG(term)) {
    *hash = rtrs_hash_term(e, term);
  } else {
    return 0;
  }
  return 1;
}

static frame *push_frame(rtrs_engine *e, memo *table, size_t depth, rtrs_word term) {
  frame *top;
  if (depth == table->frame_capacity) {
    table->frames = rtrs_grow(e, table->frames, &table->frame_capacity, depth + 1, sizeof(frame));
  }
  top = &table->frames[depth];
  top->term = term;
  top->next = 0;
  top->arity = rtrs_view_arity(e, term);
  top->hash = mix(0, RTRS_NODE(term)[0]);
  return top;
}

static size_t hash_call(rtrs_engine *e, memo *table, rtrs_word call) {
  size_t depth = 0, visited = 0, hash;
  frame *top;
  if (!RTRS_IS_NODE(call)) return mix(0, call);
  for (top = push_frame(e, table, 0, call);;) {
    if (top->next < top->arity) {
      const rtrs_word argument = rtrs_as_written(rtrs_view_argument(e, top->term, top->next++));
      if (!hash_at_once(e, table, argument, &hash)) {
        top = push_frame(e, table, ++depth, argument);
        continue;
      }
    } else {
      size_t place;
      hash = top->hash;
      if (depth-- == 0) return hash;
      /* Room for all of a term's nodes keeps shared ones from being visited again and again. */
      if (++visited > table->known.count / 2) resize_known(e, table, 2 * table->known.count);
      place = known_place(table, top->term);
      rtrs_roots_set(e, &table->known, place, top->term);
      table->known_hashes[place] = hash;
      --top;
    }
    top->hash = mix(top->hash, hash);
  }
}

static void resize_buckets(rtrs_engine *e, memo *table, size_t count) {
  bucket *buckets;
  size_t i, at;
  if (count > UINT_MAX / sizeof(bucket)) rtrs_raise_out_of_memory(e);
  buckets = memset(rtrs_malloc(e, count * sizeof(bucket)), 0, count * sizeof(bucket));
  for (i = 0; i < table->bucket_count; ++i) {
    if (!table->buckets[i].entry) continue;
    for (at = table->buckets[i].hash; buckets[at & (count - 1)].entry;) ++at;
    buckets[at & (count - 1)] = table->buckets[i];
  }
  rtrs_free(e, table->buckets);
  table->buckets = buckets;
  table->bucket_count = count;
}

/* The table is busy until the caller is done with it. A fault meanwhile clears it. */
static memo *take_table(rtrs_engine *e) {
  memo *table = RTRS_SLOT(e, RTRS_SLOT_MEMO, memo, NULL);
  table->is_busy = 1;
  if (table->buckets) return table;
  if (!table->is_open) {
    rtrs_roots_open(e, &table->entries);
    rtrs_roots_open(e, &table->known);
    table->is_open = 1;
  }
  resize_known(e, table, FIRST_KNOWN);
  resize_buckets(e, table, FIRST_BUCKETS);
  return table;
}

/* The call's bucket, or the empty one where it would go. */
static bucket *find_bucket(rtrs_engine *e, const memo *table, rtrs_word call, size_t hash) {
  size_t at;
  for (at = hash;; ++at) {
    bucket *b = &table->buckets[at & (table->bucket_count - 1)];
    if (!b->entry) return b;
    if (b->hash == (unsigned)hash && ENTRY(table, b->entry)[HASH] == RTRS_SMALL(hash)) {
      const rtrs_word other = ENTRY(table, b->entry)[CALL];
      if (RTRS_EQUAL(&e->machine, other, call)) return b;
    }
  }
}

rtrs_word rtrs_primitive_memo_find(rtrs_machine *m, rtrs_word call) {
  rtrs_engine *e = RTRS_ENGINE(m);
  memo *table = take_table(e);
  const size_t entry = find_bucket(e, table, call, hash_call(e, table, call))->entry;
  table->is_busy = 0;
  return entry ? ENTRY(table, entry)[RESULT] : 0;
}

static int buckets_are_full(const memo *table) {
  return 2 * (table->entries.count / ENTRY_WORDS) >= table->bucket_count;
}

/* Asks for the room while the table can still give way. */
static void expect_growth(rtrs_engine *e) {
  const memo *table = e->slots[RTRS_SLOT_MEMO];
  size_t size = 0;
  if (!table) return;
  if (buckets_are_full(table)) size = 2 * table->bucket_count * sizeof(bucket);
  if (table->entries.count + ENTRY_WORDS > table->entries.capacity)
    size += table->entries.capacity / 8 * 5 * sizeof(rtrs_word); /* half as much, and its cards */
  if (size > 0) rtrs_expect_block(e, size);
}

rtrs_word rtrs_primitive_memo_keep(rtrs_machine *m, rtrs_word call, rtrs_word result) {
  rtrs_engine *e = RTRS_ENGINE(m);
  memo *table;
  size_t hash;
  bucket *b;
  expect_growth(e);
  table = take_table(e);
  if (buckets_are_full(table)) resize_buckets(e, table, 2 * table->bucket_count);
  hash = hash_call(e, table, call);
  b = find_bucket(e, table, call, hash);
  if (!b->entry) {
    const size_t used = table->entries.count;
    rtrs_roots_resize(e, &table->entries, used + ENTRY_WORDS);
    rtrs_roots_set(e, &table->entries, used + CALL, call);
    rtrs_roots_set(e, &table->entries, used + RESULT, result);
    rtrs_roots_set(e, &table->entries, used + HASH, RTRS_SMALL(hash));
    b->hash = (unsigned)hash;
    b->entry = (unsigned)(used / ENTRY_WORDS + 1);
  }
  table->is_busy = 0;
  return result;
}

size_t rtrs_memo_count(const rtrs_engine *e) {
  const memo *table = e->slots[RTRS_SLOT_MEMO];
  return table ? table->entries.count / ENTRY_WORDS : 0;
}

void rtrs_clear_memo(rtrs_engine *e) {
  memo *table = e->slots[RTRS_SLOT_MEMO];
  if (!table) return;
  rtrs_roots_close(e, &table->entries);
  rtrs_roots_close(e, &table->known);
  rtrs_free(e, table->buckets);
  rtrs_free(e, table->known_hashes);
  rtrs_free(e, table->frames);
  memset(table, 0, sizeof *table);
}

int rtrs_memo_give_way(rtrs_engine *e) {
  const memo *table = e->slots[RTRS_SLOT_MEMO];
  if (rtrs_memo_count(e) == 0 || table->is_busy) return 0;
  rtrs_clear_memo(e);
  return 1;
}
