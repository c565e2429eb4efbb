/* Symbols by name, and those that input terms bring. The index is made on first use. Each bucket
   chains its symbols from the newest to the oldest, so the newest are cheap to drop. */
#include "core/core.h"

#include <stdlib.h>
#include <string.h>

/* A symbol must fit a header on 32 bits, and an operand of term code. */
#define MOST_SYMBOLS (RTRS_WORD_BITS >= 64 ? 1UL << 29 : 1UL << 24)

const rtrs_symbol_info *rtrs_symbol_info_of(const rtrs_engine *e, unsigned symbol) {
  const rtrs_program *program = e->machine.program;
  const unsigned index = symbol - RTRS_FIRST_SYMBOL;
  assert(symbol >= RTRS_FIRST_SYMBOL && symbol < rtrs_symbol_end(e));
  if (index < program->symbol_count) return &program->symbols[index];
  return ((const core *)e)->symbols.added[index - program->symbol_count];
}

unsigned rtrs_chain_operator(const rtrs_engine *e, unsigned symbol) {
  return symbol < RTRS_FIRST_SYMBOL ? 0 : rtrs_symbol_info_of(e, symbol)->chained;
}

unsigned rtrs_symbol_end(const rtrs_engine *e) {
  return RTRS_FIRST_SYMBOL + e->machine.program->symbol_count +
         (unsigned)((const core *)e)->symbols.added_count;
}

/* Stands in the place of a symbol that was dropped. */
static rtrs_symbol_info dropped = {"", 0, RTRS_SYMBOL_HIDDEN};

static unsigned *bucket_of(const symbol_table *table, const char *name, size_t size) {
  size_t hash = size, i;
  for (i = 0; i < size; i++) hash = (hash ^ (unsigned char)name[i]) * HASH_FACTOR;
  return &table->buckets[(hash ^ hash >> RTRS_WORD_BITS / 2) & (table->bucket_count - 1)];
}

static unsigned *bucket_of_symbol(rtrs_engine *e, unsigned symbol) {
  const char *name = rtrs_symbol_info_of(e, symbol)->name;
  return bucket_of(&CORE(e)->symbols, name, strlen(name));
}

static void index_symbol(rtrs_engine *e, unsigned symbol) {
  unsigned *bucket = bucket_of_symbol(e, symbol);
  CORE(e)->symbols.next_in_bucket[symbol] = *bucket;
  *bucket = symbol;
}

static void index_all(rtrs_engine *e) {
  const symbol_table *table = &CORE(e)->symbols;
  unsigned symbol;
  memset(table->buckets, 0, table->bucket_count * sizeof *table->buckets);
  for (symbol = RTRS_FIRST_SYMBOL; symbol < rtrs_symbol_end(e); symbol++)
    if (!(rtrs_symbol_info_of(e, symbol)->flags & RTRS_SYMBOL_HIDDEN)) index_symbol(e, symbol);
}

/* Leaves room for one more symbol. */
static void fit_index(rtrs_engine *e) {
  symbol_table *table = &CORE(e)->symbols;
  const unsigned end = rtrs_symbol_end(e);
  size_t count = 64;
  if (end < table->bucket_count) return;
  while (count <= end) count *= 2;
  table->buckets = rtrs_realloc(e, table->buckets, 2 * count * sizeof *table->buckets);
  table->next_in_bucket = table->buckets + count;
  table->bucket_count = count;
  index_all(e);
}

unsigned rtrs_symbol_named(rtrs_engine *e, const char *name, size_t size, unsigned previous) {
  const symbol_table *table = &CORE(e)->symbols;
  unsigned symbol;
  if (!table->buckets) fit_index(e);
  symbol = previous ? table->next_in_bucket[previous] : *bucket_of(table, name, size);
  for (; symbol; symbol = table->next_in_bucket[symbol]) {
    const char *candidate = rtrs_symbol_info_of(e, symbol)->name;
    if (strlen(candidate) == size && memcmp(candidate, name, size) == 0) break;
  }
  return symbol;
}

unsigned rtrs_symbol_find(rtrs_engine *e, const char *name, size_t size, unsigned arity,
                          unsigned flags) {
  unsigned symbol = 0;
  while ((symbol = rtrs_symbol_named(e, name, size, symbol)) != 0) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
    if (info->arity == arity && !((info->flags ^ flags) & RTRS_SYMBOL_VARIABLE)) break;
  }
  return symbol;
}

unsigned rtrs_symbol_intern(rtrs_engine *e, const char *name, size_t size, unsigned arity,
                            unsigned flags) {
  symbol_table *table = &CORE(e)->symbols;
  unsigned symbol = rtrs_symbol_find(e, name, size, arity, flags);
  rtrs_symbol_info *info;
  if (symbol) return symbol;
  while (table->first_dropped < table->added_count &&
         !IS_DROPPED(table->added[table->first_dropped]))
    table->first_dropped++;
  symbol = FIRST_ADDED_SYMBOL(e) + (unsigned)table->first_dropped;
  if (symbol >= MOST_SYMBOLS)
    rtrs_raise(e, RTRS_FAULT_MEMORY, "too many symbols: the limit is %lu", MOST_SYMBOLS);
  fit_index(e);
  table->added = rtrs_grow(e, table->added, &table->added_capacity, table->added_count + 1,
                           sizeof(rtrs_symbol_info *));
  info = memset(rtrs_malloc(e, sizeof *info + size + 1), 0, sizeof *info + size + 1);
  info->name = memcpy(info + 1, name, size);
  info->arity = arity;
  /* What an extern function gives may be kept in the program's cache, where no sweep looks. */
  info->flags = flags | (CORE(e)->in_part && e->machine.cache ? SYMBOL_PINNED : 0);
  info->payload = symbol;
  table->added[table->first_dropped++] = info;
  table->added_count = MAX(table->added_count, table->first_dropped);
  table->since_sweep++;
  index_symbol(e, symbol);
  return symbol;
}

void rtrs_forget_symbols(rtrs_engine *e, unsigned end) {
  symbol_table *table = &CORE(e)->symbols;
  if (rtrs_symbol_end(e) > end) rtrs_forget_results(CORE(e));
  while (table->added_count > 0 && rtrs_symbol_end(e) > end) {
    const unsigned symbol = rtrs_symbol_end(e) - 1;
    /* The collector may still meet a dead node of this symbol, and ask for its size. */
    if (rtrs_symbol_info_of(e, symbol)->arity >= RTRS_LONG_NODE &&
        MACHINE(CORE(e))->hp != CORE(e)->nursery.space)
      return;
    *bucket_of_symbol(e, symbol) = table->next_in_bucket[symbol];
    rtrs_free(e, table->added[--table->added_count]);
    table->first_dropped = MIN(table->first_dropped, table->added_count);
  }
}

void rtrs_pin_symbol(rtrs_engine *e, unsigned symbol) {
  if (symbol >= FIRST_ADDED_SYMBOL(e))
    CORE(e)->symbols.added[symbol - FIRST_ADDED_SYMBOL(e)]->flags |= SYMBOL_PINNED;
}

size_t rtrs_drop_unseen_symbols(core *c) {
  symbol_table *table = &c->symbols;
  size_t i, left = 0, end = 0;
  for (i = 0; i < table->added_count; i++) {
    rtrs_symbol_info *info = table->added[i];
    if (info->flags & (SYMBOL_SEEN | SYMBOL_PINNED)) {
      info->flags &= ~SYMBOL_SEEN;
      left++;
      end = i + 1;
    } else if (!IS_DROPPED(info)) {
      rtrs_free(&c->engine, info);
      table->added[i] = &dropped;
    }
  }
  table->added_count = end;
  table->first_dropped = 0;
  if (table->buckets) index_all(&c->engine);
  return left;
}

/* Their names stay, as the program points to them. */
void rtrs_hand_over_symbols(core *c) {
  symbol_table *table = &c->symbols;
  table->added_count = table->first_dropped = table->bucket_count = 0;
  rtrs_free(&c->engine, table->buckets);
  table->buckets = NULL;
}
