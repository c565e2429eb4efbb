/* A term's next states, for a host that explores them itself. */
#include "api/api.h"
#include "text/sorts.h"
#include "transitions/rewriting.h"

/* The request's term is a normal form. It gives the states there, and the labels as its result. */
static void list_successors(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_stepping *g = rtrs_stepping_of(e);
  const size_t first = rtrs_list_successors(g, RTRS_WORD_OF(e, request->term), RTRS_PLACE_ANY);
  const size_t count = g->successors.count - first;
  size_t i;
  for (i = first; i < first + count; ++i) RTRS_PUSH(e, g->successors.words[i]);
  rtrs_api_build_on_stack(e, RTRS_SYMBOL_LIST, count);
  for (i = first; i < first + count; ++i) {
    const rtrs_text *label = &g->system.labels[g->found[i].rule];
    RTRS_PUSH(e, rtrs_string_from_bytes(e, label->bytes, label->size));
  }
  rtrs_api_build_on_stack(e, RTRS_SYMBOL_LIST, count);
  rtrs_close_tasks(g, 0);
  request->result = rtrs_api_hold(e, RTRS_POP(e), RTRS_MARK_NORMAL);
  rtrs_roots_set(e, &RTRS_API(e)->words, 2 * request->term.slot, RTRS_POP(e));
  RTRS_HANDLE(e, request->term)->sort = RTRS_ANY_SORT;
}

rtrs_status rtrs_term_successors(rtrs_engine *engine, rtrs_term term, rtrs_term *states,
                                 rtrs_term *labels) {
  rtrs_request request;
  rtrs_status status;
  if (!states || !labels) return rtrs_api_refuse_null(engine);
  status = rtrs_term_normalize(engine, term, &request.term);
  if (status != RTRS_OK) return status;
  status = rtrs_api_give(engine, list_successors, &request, labels);
  if (status == RTRS_OK) {
    *states = request.term;
  } else {
    (void)rtrs_term_release(engine, request.term);
  }
  return status;
}
