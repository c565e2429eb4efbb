/* Automatic memoisation: a small cache of recent calls, keyed by the identity of their arguments.

   A miss claims an entry and pushes | entry's index | RTRS_RETURN_MEMO |. The entry's ticket is
   the depth of that frame. A later claim lies deeper and ends sooner, so no other can match it.

   The sites of one recursive component share an account. It pays for misses from its credit, and
   earns by the work that hits save. */
#include "core/core.h"

#include <string.h>

#define ENTRY_BITS 10
#define ENTRIES (1 << ENTRY_BITS)

#define FIRST_CREDIT 400
#define RENEWED_CREDIT 64
#define MOST_CREDIT (1L << 20)
#define MOST_WEIGHT ((size_t)1 << 24)
#define CALLS_PER_MISS 4 /* a miss costs about as much as this many plain calls */
#define LONGEST_DELAY 65536UL

typedef struct entry {
  rtrs_word site; /* its number plus 1, or 0 if the entry is free */
  rtrs_word key[4];
  rtrs_word result; /* 0 while the call runs */
  size_t ticket;
  size_t work; /* the count at the claim, and then what the call took */
} entry;

typedef struct account_state {
  unsigned long delay, due; /* in renewals */
} account_state;

struct auto_memo_table {
  entry *entries;
  unsigned short *used;
  size_t used_count, work;
  account_state *accounts;
  unsigned *exhausted;
  size_t exhausted_count;
  unsigned long now, next_due;
};

static void *zeroed(core *c, size_t size) { return memset(rtrs_malloc(&c->engine, size), 0, size); }

void rtrs_open_auto_memo(core *c) {
  rtrs_machine *m = MACHINE(c);
  const size_t count = m->program->memo_account_count;
  auto_memo_table *table;
  size_t account;
  if (!count) return;
  table = zeroed(c, sizeof *table);
  table->accounts = zeroed(c, count * sizeof *table->accounts);
  table->exhausted = zeroed(c, count * sizeof *table->exhausted);
  m->memo_credit = zeroed(c, count * sizeof *m->memo_credit);
  for (account = 0; account < count; account++) m->memo_credit[account] = FIRST_CREDIT;
  KEEP_ORDER();
  c->auto_memo = table;
}

/* The cache is optional, so without memory for it the program goes on. */
static OUT_OF_LINE int make_entries(core *c) {
  const size_t size = ENTRIES * (sizeof(entry) + sizeof *c->auto_memo->used);
  entry *entries = rtrs_try_realloc(c, NULL, size);
  if (!entries) return 0;
  memset(entries, 0, size);
  c->auto_memo->used = (unsigned short *)(entries + ENTRIES);
  c->auto_memo->entries = entries;
  return 1;
}

static OUT_OF_LINE void close_account(auto_memo_table *table, unsigned account) {
  account_state *state = &table->accounts[account];
  state->delay = MIN(state->delay * 2 + 1, LONGEST_DELAY);
  state->due = table->now + state->delay;
  if (!table->exhausted_count || (long)(state->due - table->next_due) < 0)
    table->next_due = state->due;
  table->exhausted[table->exhausted_count++] = account;
}

static void spend_credit(core *c, unsigned account) {
  if (--MACHINE(c)->memo_credit[account] == 0) close_account(c->auto_memo, account);
}

static void reward_hit(core *c, unsigned account, size_t weight) {
  long *credit = &MACHINE(c)->memo_credit[account];
  c->statistics.auto_memo_hits++;
  c->auto_memo->work += weight;
  if (weight < CALLS_PER_MISS) {
    spend_credit(c, account);
  } else if (*credit > 0) {
    *credit = MIN(*credit + (long)(weight / CALLS_PER_MISS), MOST_CREDIT);
    if (*credit > 2 * FIRST_CREDIT) c->auto_memo->accounts[account].delay = 0;
  }
}

static size_t index_of(unsigned site, rtrs_word a, rtrs_word b, rtrs_word c, rtrs_word d) {
  const size_t mixed =
      (a + site) * HASH_FACTOR + b * 0x2545F491UL + c * 0x5851F42DUL + d * 0x41C65UL;
  return (mixed ^ mixed >> RTRS_WORD_BITS / 2) * HASH_FACTOR >> (RTRS_WORD_BITS - ENTRY_BITS);
}

rtrs_word rtrs_auto_memo(rtrs_machine *m, unsigned account, unsigned site, rtrs_word a, rtrs_word b,
                         rtrs_word c, rtrs_word d) {
  core *owner = CORE(m);
  auto_memo_table *table = owner->auto_memo;
  const size_t index = index_of(site, a, b, c, d);
  entry *found;
  if (RTRS_UNLIKELY(!table->entries) && !make_entries(owner)) {
    spend_credit(owner, account);
    return 0;
  }
  found = &table->entries[index];
  if (found->key[0] == a && found->key[1] == b && found->key[2] == c && found->key[3] == d &&
      found->site == (rtrs_word)site + 1 && found->result) {
    reward_hit(owner, account, found->work);
    return found->result;
  }
  owner->statistics.auto_memo_misses++;
  spend_credit(owner, account);
  table->work++;
  if (m->sp[-1] == RTRS_RETURN_ADDRESS(RTRS_RETURN_MEMO))
    return 0; /* a loop of tail calls must not grow the stack */
  if (!found->site) table->used[table->used_count++] = (unsigned short)index;
  KEEP_ORDER();
  found->site = (rtrs_word)site + 1;
  found->key[0] = a;
  found->key[1] = b;
  found->key[2] = c;
  found->key[3] = d;
  found->result = 0;
  found->ticket = STACK_DEPTH(owner);
  found->work = table->work - 1;
  m->sp[0] = RTRS_SMALL(index);
  m->sp[1] = RTRS_RETURN_ADDRESS(RTRS_RETURN_MEMO);
  m->sp += 2;
  return 0;
}

void rtrs_keep_result(core *c) {
  rtrs_machine *m = MACHINE(c);
  entry *claimed = &c->auto_memo->entries[RTRS_SMALL_VALUE(m->sp[-2])];
  m->sp -= 2;
  if (claimed->site && !claimed->result && claimed->ticket == STACK_DEPTH(c)) {
    claimed->result = m->result;
    claimed->work = MIN(c->auto_memo->work - claimed->work, MOST_WEIGHT);
  }
}

void rtrs_forget_results(core *c) {
  auto_memo_table *table = c->auto_memo;
  while (table && table->used_count > 0)
    memset(&table->entries[table->used[--table->used_count]], 0, sizeof(entry));
}

void rtrs_renew_memo_credit(core *c) {
  auto_memo_table *table = c->auto_memo;
  size_t i, kept = 0;
  unsigned long soonest = LONGEST_DELAY;
  if (!table || !table->exhausted_count || (long)(++table->now - table->next_due) < 0) return;
  for (i = 0; i < table->exhausted_count; i++) {
    const unsigned account = table->exhausted[i];
    const long wait = (long)(table->accounts[account].due - table->now);
    if (wait <= 0) {
      MACHINE(c)->memo_credit[account] = RENEWED_CREDIT;
    } else {
      table->exhausted[kept++] = account;
      soonest = MIN(soonest, (unsigned long)wait);
    }
  }
  table->exhausted_count = kept;
  table->next_due = table->now + soonest;
}

slot_range rtrs_kept_results(const core *c) {
  slot_range range;
  range.first =
      c->auto_memo && c->auto_memo->used_count ? (rtrs_word *)c->auto_memo->entries : NULL;
  range.count = ENTRIES * sizeof(entry) / WORD_BYTES;
  return range;
}
