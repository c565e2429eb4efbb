/* The threads that help an explorer, each on an engine of its own. They share its subterms, and
   never see its set of states. */
#define _POSIX_C_SOURCE 200809L

#include <string.h>

#include "transitions/explorer.h"
#include "values/values.h"

typedef struct rtrs_crew crew;

typedef struct hand {
  crew *crew;
  rtrs_engine *e;
  pthread_t thread;
} hand;

struct rtrs_crew {
  rtrs_stepping *leader;
  rtrs_explorer *explorer;
  hand *hands;
  unsigned count;

  pthread_mutex_t lock; /* guards the rest, the explorer's `next_chunk`, and each `is_done` */
  pthread_cond_t has_work, has_news;
  int is_dismissed;
  const rtrs_engine *failed;
};

/* ---- A helper ---- */

/* Gives null when the crew is dismissed. */
static rtrs_chunk *exchange_chunks(crew *c, rtrs_chunk *done) {
  rtrs_explorer *x = c->explorer;
  rtrs_chunk *next = NULL;
  (void)pthread_mutex_lock(&c->lock);
  if (done) done->is_done = 1;
  (void)pthread_cond_signal(&c->has_news);
  while (!c->is_dismissed && x->next_chunk == x->chunk_count) {
    (void)pthread_cond_wait(&c->has_work, &c->lock);
  }
  if (!c->is_dismissed) next = &x->chunks[x->next_chunk++];
  (void)pthread_mutex_unlock(&c->lock);
  return next;
}

static rtrs_word advance_helper(rtrs_stepping *g, rtrs_task *task, rtrs_word answer) {
  rtrs_expander *w = (rtrs_expander *)task;
  return rtrs_advance_chunk(g, w, answer);
}

static void help(rtrs_engine *e, void *data) {
  static const rtrs_task_kind kind = {sizeof(rtrs_expander), advance_helper, NULL, NULL, 1};
  crew *c = data;
  rtrs_stepping *g = rtrs_stepping_of(e);
  rtrs_expander *w;
  rtrs_chunk *chunk = NULL;
  rtrs_use_subterms(e, &g->codec, &c->leader->store);
  w = rtrs_open_task(g, &kind);
  w->explorer = c->explorer;
  while ((chunk = exchange_chunks(c, chunk)) != NULL) {
    rtrs_begin_chunk(w, chunk);
    rtrs_run_expander(g, w);
  }
}

static void *run_hand(void *data) {
  const hand *h = data;
  crew *c = h->crew;
  if (rtrs_protect(h->e, help, c)) {
    (void)pthread_mutex_lock(&c->lock);
    if (!c->failed) c->failed = h->e;
    (void)pthread_cond_signal(&c->has_news);
    (void)pthread_mutex_unlock(&c->lock);
  }
  return NULL;
}

/* ---- The explorer's own thread ---- */

static int are_alike(const rtrs_symbol_info *a, const rtrs_symbol_info *b) {
  return a->arity == b->arity && a->flags == b->flags && strcmp(a->name, b->name) == 0;
}

/* Gives the symbols that input terms have brought the leader's numbers. */
static void copy_symbols(rtrs_engine *e, void *data) {
  const rtrs_engine *leader = data;
  const unsigned end = rtrs_symbol_end(leader);
  unsigned symbol = RTRS_FIRST_SYMBOL + e->machine.program->symbol_count;
  while (symbol < end && symbol < rtrs_symbol_end(e) &&
         are_alike(rtrs_symbol_info_of(e, symbol), rtrs_symbol_info_of(leader, symbol))) {
    ++symbol;
  }
  if (symbol < rtrs_symbol_end(e)) {
    if (rtrs_memo_count(e) > 0) rtrs_raise(e, RTRS_FAULT_INPUT, "its results hold other symbols");
    rtrs_forget_symbols(e, symbol);
  }
  for (; symbol < end; ++symbol) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(leader, symbol);
    (void)rtrs_symbol_intern(e, info->name, strlen(info->name), info->arity, info->flags);
  }
}

/* A helper that can't be made ready leaves the work to the others. */
static void hire(rtrs_stepping *g, rtrs_explorer *x) {
  const size_t size = sizeof(crew) + g->helper_count * sizeof(hand);
  crew *c = memset(rtrs_malloc(g->e, size), 0, size);
  unsigned i;
  c->leader = g;
  c->explorer = x;
  c->hands = (hand *)(c + 1);
  (void)pthread_mutex_init(&c->lock, NULL);
  (void)pthread_cond_init(&c->has_work, NULL);
  (void)pthread_cond_init(&c->has_news, NULL);
  x->crew = c;
  x->next_chunk = x->chunk_count = 0;
  g->are_helpers_taken = 1;
  for (i = 0; i < g->helper_count; ++i) {
    hand *h = &c->hands[c->count];
    h->crew = c;
    h->e = g->helpers[i];
    c->count +=
        !rtrs_protect(h->e, copy_symbols, g->e) && !pthread_create(&h->thread, NULL, run_hand, h);
  }
}

void rtrs_share_batch(rtrs_stepping *g, rtrs_explorer *x, size_t chunk_count) {
  if (!x->crew && (g->helper_count == 0 || g->are_helpers_taken)) return;
  if (!x->crew) hire(g, x);
  (void)pthread_mutex_lock(&x->crew->lock);
  g->sharing.is_active = 1;
  x->next_chunk = 0;
  x->chunk_count = chunk_count;
  (void)pthread_cond_broadcast(&x->crew->has_work);
  (void)pthread_mutex_unlock(&x->crew->lock);
}

rtrs_chunk *rtrs_next_shared_chunk(rtrs_stepping *g, rtrs_explorer *x, rtrs_chunk *done,
                                   int *is_to_merge) {
  crew *c = x->crew;
  rtrs_chunk *next = &x->chunks[x->merged_chunks];
  const rtrs_engine *failed;
  (void)pthread_mutex_lock(&c->lock);
  if (done) done->is_done = 1;
  while (!c->failed && !next->is_done && x->next_chunk == x->chunk_count) {
    (void)pthread_cond_wait(&c->has_news, &c->lock);
  }
  failed = c->failed;
  *is_to_merge = next->is_done;
  if (!failed && !next->is_done) next = &x->chunks[x->next_chunk++];
  (void)pthread_mutex_unlock(&c->lock);
  if (failed) rtrs_raise(g->e, failed->fault, "%s", failed->message);
  return next;
}

void rtrs_dismiss_crew(rtrs_stepping *g, rtrs_explorer *x) {
  crew *c = x->crew;
  unsigned i;
  if (!c) return;
  (void)pthread_mutex_lock(&c->lock);
  c->is_dismissed = 1;
  (void)pthread_cond_broadcast(&c->has_work);
  (void)pthread_mutex_unlock(&c->lock);
  for (i = 0; i < c->count; ++i) rtrs_interrupt_to_cancel(c->hands[i].e);
  for (i = 0; i < c->count; ++i) (void)pthread_join(c->hands[i].thread, NULL);
  for (i = 0; i < c->count; ++i) {
    rtrs_withdraw_cancel(c->hands[i].e);
    rtrs_end_tasks(c->hands[i].e);
  }
  rtrs_end_sharing(&g->sharing);
  (void)pthread_cond_destroy(&c->has_news);
  (void)pthread_cond_destroy(&c->has_work);
  (void)pthread_mutex_destroy(&c->lock);
  rtrs_free(g->e, c);
  x->crew = NULL;
  g->are_helpers_taken = 0;
}
