/* What the files behind <rtrs.h> share.

   A public function checks its pointers and handles first, which can't raise. Then it gives the
   rest of its work to rtrs_api_run, as an action on a request. */
#ifndef RTRS_API_API_H
#define RTRS_API_API_H

#include "api/plan.h"
#include "engine.h"
#include "rtrs.h"
#include "text/output.h"

/* A text that was given to the host. Its bytes follow it. */
typedef struct rtrs_kept_text {
  struct rtrs_kept_text *next;
  size_t size;
  int form;
} rtrs_kept_text;

typedef struct rtrs_handle {
  size_t stamp; /* 0 while the slot is free */
  size_t next_free;
  unsigned sort; /* one that the term is known to fit, or RTRS_ANY_SORT */
  rtrs_kept_text *texts;
  rtrs_plan *query; /* null for a term */
} rtrs_handle;

typedef struct rtrs_api {
  rtrs_roots words; /* for each slot, the term and its marks */
  rtrs_handle *handles;
  size_t handle_count, handle_capacity;
  size_t first_free; /* a slot plus 1, or 0 */
  size_t last_stamp;

  rtrs_plan plan;        /* of the term that is being normalised */
  rtrs_plan result_plan; /* of an extern's result, meanwhile */
  rtrs_planner planner;

  rtrs_output output;

  const rtrs_program *first_program; /* the engine owns those that its plug-ins have made */

  void *host_data;
  int in_extern;
  void *extern_reader;
  unsigned *extern_symbols;
  rtrs_term *extern_arguments;
  size_t extern_argument_count, extern_argument_capacity;
} rtrs_api;

#define RTRS_API(e) ((rtrs_api *)(e)->slots[RTRS_SLOT_API])

/* Makes the state on first use. It may raise. */
rtrs_api *rtrs_api_open(rtrs_engine *e);

/* ---- Requests ---- */

/* Each action reads the fields that it needs. */
typedef struct rtrs_request {
  rtrs_term term;
  rtrs_symbol symbol;
  const rtrs_term *terms;
  size_t count; /* of the terms, or of the text's bytes */
  const char *text;
  long number;
  rtrs_term result;
} rtrs_request;

rtrs_status rtrs_api_status_of(rtrs_fault fault);
rtrs_status rtrs_api_run(rtrs_engine *e, rtrs_action *action, void *data);

/* The same for an action that sets request->result, which is copied out if all went well. */
rtrs_status rtrs_api_give(rtrs_engine *e, rtrs_action *action, rtrs_request *request,
                          rtrs_term *result);

/* Sets the message, if there is an engine, and gives the status. */
rtrs_status rtrs_api_refuse(rtrs_engine *e, rtrs_status status, const char *message);
rtrs_status rtrs_api_refuse_null(rtrs_engine *e);

/* ---- Handles ---- */

#define RTRS_IS_NULL_HANDLE(t) ((t).stamp == 0 && (t).slot == 0)
#define RTRS_IS_LIVE_HANDLE(api, t) \
  ((t).slot < (api)->handle_count && (t).stamp != 0 && (api)->handles[(t).slot].stamp == (t).stamp)
#define RTRS_IS_TERM_OF(e, t) \
  ((e) && RTRS_IS_LIVE_HANDLE(RTRS_API(e), t) && !RTRS_HANDLE(e, t)->query)
#define RTRS_HANDLE(e, t) (&RTRS_API(e)->handles[(t).slot])
#define RTRS_WORD_OF(e, t) (RTRS_API(e)->words.words[2 * (t).slot])
#define RTRS_MARKS_OF(e, t) (RTRS_API(e)->words.words[2 * (t).slot + 1])

/* RTRS_OK if there are an engine and an output, and each handle is one of the engine's terms. */
rtrs_status rtrs_api_check(rtrs_engine *e, size_t count, const rtrs_term *terms,
                           const void *output);
rtrs_status rtrs_api_check_query(rtrs_engine *e, rtrs_query query);

/* A new handle. It may raise, and moves nothing. */
rtrs_term rtrs_api_hold(rtrs_engine *e, rtrs_word word, rtrs_word marks);
void rtrs_api_drop(rtrs_engine *e, size_t slot);
/* The same, for a caller that has not entered the engine. */
rtrs_status rtrs_api_release(rtrs_engine *e, size_t slot);

/* MOVES. Now and then frees the names that were new to the engine and that nothing holds. */
void rtrs_api_drop_unused_names(rtrs_engine *e);

/* ---- Checking and making applications. These may raise, and move nothing. ---- */

/* Gives the sort of the application, or RTRS_ANY_SORT if it has none or several. */
unsigned rtrs_api_check_application(rtrs_engine *e, const rtrs_request *request);

/* Replaces `count` words on the argument stack by their list, or the symbol built on them. */
void rtrs_api_build_on_stack(rtrs_engine *e, unsigned symbol, size_t count);

int rtrs_api_fits(rtrs_engine *e, rtrs_term term, unsigned sort);

/* Raises an error, in which the place is such as "argument 2 of f". */
RTRS_NORETURN void rtrs_api_raise_sort(rtrs_engine *e, rtrs_fault fault, const char *place,
                                       rtrs_term term, unsigned sort);

/* The sort of an argument of `symbol`, or of an element of a list of sort `outer`; RTRS_ANY_SORT
   if there is not exactly one. */
unsigned rtrs_api_sort_below(const rtrs_engine *e, unsigned symbol, unsigned outer, size_t index);

int rtrs_api_is_variable(const rtrs_engine *e, unsigned symbol);

/* Under subsorts, normal forms hold hidden variants of the user's symbols. That of an associative
   operator has one argument, the list of its operands. */
unsigned rtrs_api_users_symbol(rtrs_engine *e, unsigned symbol);

#endif
