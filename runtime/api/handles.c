/* The table of what the host holds. A handle is good while its stamp is its slot's. */
#include "api/api.h"
#include "text/sorts.h"

rtrs_status rtrs_api_check(rtrs_engine *e, size_t count, const rtrs_term *terms,
                           const void *output) {
  const rtrs_api *api;
  size_t i;
  if (!e || !output || (count > 0 && !terms)) return rtrs_api_refuse_null(e);
  api = RTRS_API(e);
  for (i = 0; i < count; ++i) {
    if (RTRS_LIKELY(RTRS_IS_LIVE_HANDLE(api, terms[i]) && !api->handles[terms[i].slot].query))
      continue;
    return rtrs_api_refuse(e, RTRS_MISUSE,
                           RTRS_IS_NULL_HANDLE(terms[i])
                               ? "the term is the null handle"
                               : "the term was released, or belongs to another engine");
  }
  return RTRS_OK;
}

rtrs_status rtrs_api_check_query(rtrs_engine *e, rtrs_query query) {
  if (!e) return RTRS_MISUSE;
  if (RTRS_IS_LIVE_HANDLE(RTRS_API(e), query) && RTRS_HANDLE(e, query)->query) return RTRS_OK;
  return rtrs_api_refuse(e, RTRS_MISUSE,
                         RTRS_IS_NULL_HANDLE(query)
                             ? "the query is the null handle"
                             : "the query was released, or belongs to another engine");
}

static void add_free_slot(rtrs_engine *e, rtrs_api *api) {
  static const rtrs_handle blank;
  size_t count = api->handle_count + 1;
  api->handles = rtrs_grow(e, api->handles, &api->handle_capacity, count, sizeof blank);
  rtrs_roots_resize(e, &api->words, 2 * count);
  api->handles[count - 1] = blank;
  api->first_free = api->handle_count = count;
}

rtrs_term rtrs_api_hold(rtrs_engine *e, rtrs_word word, rtrs_word marks) {
  rtrs_api *api = RTRS_API(e);
  rtrs_handle *handle;
  rtrs_term term;
  if (RTRS_UNLIKELY(!api->first_free)) add_free_slot(e, api);
  if (RTRS_UNLIKELY(++api->last_stamp == 0)) ++api->last_stamp;
  term.slot = api->first_free - 1;
  term.stamp = api->last_stamp;
  handle = &api->handles[term.slot];
  api->first_free = handle->next_free;
  handle->stamp = term.stamp;
  handle->sort = RTRS_ANY_SORT;
  rtrs_roots_set(e, &api->words, 2 * term.slot, word);
  rtrs_roots_set(e, &api->words, 2 * term.slot + 1, marks);
  return term;
}

static void free_slot(rtrs_api *api, size_t slot) {
  api->handles[slot].stamp = 0;
  api->handles[slot].next_free = api->first_free;
  api->first_free = slot + 1;
}

void rtrs_api_drop(rtrs_engine *e, size_t slot) {
  rtrs_api *api = RTRS_API(e);
  rtrs_handle *handle = &api->handles[slot];
  while (handle->texts) {
    rtrs_kept_text *text = handle->texts;
    handle->texts = text->next;
    rtrs_free(e, text);
  }
  if (handle->query) {
    rtrs_plan_close(e, handle->query);
    rtrs_free(e, handle->query);
    handle->query = NULL;
  }
  rtrs_roots_set(e, &api->words, 2 * slot, 0);
  rtrs_roots_set(e, &api->words, 2 * slot + 1, 0);
  free_slot(api, slot);
}

rtrs_status rtrs_api_release(rtrs_engine *e, size_t slot) {
  if (!rtrs_enter(e)) return rtrs_api_refuse(e, RTRS_OUT_OF_MEMORY, "out of memory");
  rtrs_api_drop(e, slot);
  rtrs_leave(e);
  return RTRS_OK;
}

/* A query holds symbols outside of any term. */
static void push_symbols(rtrs_engine *e, const rtrs_plan *query) {
  size_t i;
  for (i = 0; i < query->variable_count; ++i) RTRS_PUSH(e, query->variables[i]);
  for (; i < query->registers.count; ++i)
    RTRS_PUSH(e, RTRS_IMMEDIATE(RTRS_CONSTANT_KIND, query->steps[i].symbol));
}

void rtrs_api_drop_unused_names(rtrs_engine *e) {
  const rtrs_api *api = RTRS_API(e);
  const size_t count = e->arguments.count;
  size_t slot;
  if (!rtrs_symbol_sweep_is_due(e)) return;
  for (slot = 0; slot < api->handle_count; ++slot)
    if (api->handles[slot].query) push_symbols(e, api->handles[slot].query);
  rtrs_sweep_symbols(e);
  e->arguments.count = count;
}

static void copy(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_term term = request->term;
  request->result = rtrs_api_hold(e, RTRS_WORD_OF(e, term), RTRS_MARKS_OF(e, term));
  RTRS_HANDLE(e, request->result)->sort = RTRS_HANDLE(e, term)->sort;
}

rtrs_status rtrs_term_copy(rtrs_engine *engine, rtrs_term term, rtrs_term *result) {
  rtrs_status status = rtrs_api_check(engine, 1, &term, result);
  rtrs_request request;
  request.term = term;
  return status != RTRS_OK ? status : rtrs_api_give(engine, copy, &request, result);
}

rtrs_status rtrs_term_release(rtrs_engine *engine, rtrs_term term) {
  if (RTRS_IS_NULL_HANDLE(term)) return RTRS_OK;
  if (!RTRS_IS_TERM_OF(engine, term)) return rtrs_api_check(engine, 1, &term, &term);
  /* A small integer keeps nothing alive, so it may stay, which saves entering the engine. */
  if (!RTRS_IS_SMALL(RTRS_WORD_OF(engine, term)) || RTRS_HANDLE(engine, term)->texts)
    return rtrs_api_release(engine, term.slot);
  free_slot(RTRS_API(engine), term.slot);
  return RTRS_OK;
}
