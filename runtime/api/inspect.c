/* Looking into terms, comparing and printing them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/api.h"
#include "text/answers.h"
#include "text/mixfix.h"
#include "text/printer.h"
#include "text/sorts.h"
#include "values/values.h"

static rtrs_word written(const rtrs_engine *e, rtrs_term term) {
  return rtrs_as_written(RTRS_WORD_OF(e, term));
}

static rtrs_kind kind_of(const rtrs_engine *e, rtrs_term term) {
  unsigned symbol = rtrs_view_symbol(e, RTRS_WORD_OF(e, term));
  if (symbol == RTRS_SYMBOL_LIST) return RTRS_LIST;
  if (symbol == RTRS_SYMBOL_BIG_INTEGER) return RTRS_INTEGER;
  if (symbol == RTRS_SYMBOL_STRING) return RTRS_STRING;
  return rtrs_api_is_variable(e, symbol) ? RTRS_VARIABLE : RTRS_APPLICATION;
}

static rtrs_status check_kind(rtrs_engine *e, rtrs_term term, rtrs_kind wanted,
                              const void *output) {
  static const char *const names[] = {"an application", "a list", "an integer", "a string",
                                      "a variable"};
  rtrs_status status = rtrs_api_check(e, 1, &term, output);
  if (status != RTRS_OK || kind_of(e, term) == wanted) return status;
  sprintf(e->message, "the term is %s, not %s", names[kind_of(e, term)], names[wanted]);
  return RTRS_WRONG_KIND;
}

rtrs_status rtrs_term_kind(rtrs_engine *engine, rtrs_term term, rtrs_kind *kind) {
  rtrs_status status = rtrs_api_check(engine, 1, &term, kind);
  if (status == RTRS_OK) *kind = kind_of(engine, term);
  return status;
}

unsigned rtrs_api_users_symbol(rtrs_engine *e, unsigned symbol) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
  unsigned found;
  if (!(info->flags & RTRS_SYMBOL_HIDDEN)) return symbol;
  if (rtrs_chain_operator(e, symbol)) symbol = rtrs_chain_operator(e, symbol);
  info = rtrs_symbol_info_of(e, symbol);
  /* No name tells it from an operator that differs in its result's kind alone. */
  if (info->arity > 0 && RTRS_HAS_SYNTAX(info, RTRS_SYNTAX_SHARES_ARGUMENTS)) return symbol;
  found = rtrs_symbol_find(e, info->name, strlen(info->name), info->arity, 0);
  return found ? found : symbol;
}

static void find_users_symbol(rtrs_engine *e, void *data) {
  rtrs_symbol *symbol = data;
  *symbol = rtrs_api_users_symbol(e, *symbol);
}

rtrs_status rtrs_term_symbol(rtrs_engine *engine, rtrs_term term, rtrs_symbol *symbol) {
  rtrs_status status = check_kind(engine, term, RTRS_APPLICATION, symbol);
  rtrs_symbol found;
  if (status != RTRS_OK) return status;
  found = rtrs_view_symbol(engine, RTRS_WORD_OF(engine, term));
  if (rtrs_symbol_info_of(engine, found)->flags & RTRS_SYMBOL_HIDDEN) {
    status = rtrs_api_run(engine, find_users_symbol, &found);
  }
  if (status != RTRS_OK) return status;
  rtrs_pin_symbol(engine, found);
  *symbol = found;
  return RTRS_OK;
}

rtrs_status rtrs_term_name(rtrs_engine *engine, rtrs_term term, const char **name) {
  rtrs_status status = rtrs_api_check(engine, 1, &term, name);
  unsigned symbol;
  if (status != RTRS_OK) return status;
  symbol = rtrs_view_symbol(engine, RTRS_WORD_OF(engine, term));
  if (symbol < RTRS_FIRST_SYMBOL) return check_kind(engine, term, RTRS_APPLICATION, name);
  *name = rtrs_symbol_info_of(engine, symbol)->name;
  return RTRS_OK;
}

rtrs_status rtrs_term_arity(rtrs_engine *engine, rtrs_term term, size_t *count) {
  rtrs_status status = rtrs_api_check(engine, 1, &term, count);
  if (status == RTRS_OK) *count = rtrs_view_arity(engine, RTRS_WORD_OF(engine, term));
  return status;
}

static void take_argument(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_word term = RTRS_WORD_OF(e, request->term);
  rtrs_word argument = rtrs_view_argument(e, term, request->count);
  rtrs_word marks = rtrs_argument_marks(e, RTRS_MARKS_OF(e, request->term), request->count);
  if (RTRS_HAS_HEADER(argument, RTRS_SUSPENSION_HEADER)) {
    int is_own_value = RTRS_NODE(argument)[1] == RTRS_NODE(argument)[2];
    marks = is_own_value ? RTRS_MARK_NORMAL : RTRS_MARK_UNKNOWN;
    if (is_own_value) argument = RTRS_NODE(argument)[1];
  }
  request->result = rtrs_api_hold(e, argument, marks);
  if (RTRS_IS_LIST(argument)) {
    RTRS_HANDLE(e, request->result)->sort =
        rtrs_api_sort_below(e, rtrs_view_symbol(e, term), RTRS_ANY_SORT, request->count);
  }
}

rtrs_status rtrs_term_argument(rtrs_engine *engine, rtrs_term term, size_t index,
                               rtrs_term *result) {
  rtrs_status status = rtrs_api_check(engine, 1, &term, result);
  rtrs_request request;
  size_t count;
  if (status != RTRS_OK) return status;
  count = rtrs_view_arity(engine, RTRS_WORD_OF(engine, term));
  if (index >= count) {
    sprintf(engine->message, "there is no argument at index %lu: the term has %lu",
            (unsigned long)index, (unsigned long)count);
    return RTRS_OUT_OF_RANGE;
  }
  request.term = term;
  request.count = index;
  return rtrs_api_give(engine, take_argument, &request, result);
}

static rtrs_status any_long(rtrs_engine *engine, rtrs_term term, long *value) {
  rtrs_status status = check_kind(engine, term, RTRS_INTEGER, value);
  long found = 0;
  int fits;
  if (status != RTRS_OK) return status;
  if (!rtrs_enter(engine)) return rtrs_api_refuse(engine, RTRS_OUT_OF_MEMORY, "out of memory");
  fits = rtrs_integer_to_long(written(engine, term), &found);
  rtrs_leave(engine);
  if (!fits) return rtrs_api_refuse(engine, RTRS_OUT_OF_RANGE, "the integer does not fit a long");
  *value = found;
  return RTRS_OK;
}

rtrs_status rtrs_term_long(rtrs_engine *engine, rtrs_term term, long *value) {
  if (!RTRS_IS_TERM_OF(engine, term) || !value || !RTRS_IS_SMALL(RTRS_WORD_OF(engine, term)) ||
      sizeof(long) < sizeof(rtrs_word)) {
    return any_long(engine, term, value);
  }
  *value = (long)RTRS_SMALL_VALUE(RTRS_WORD_OF(engine, term));
  return RTRS_OK;
}

/* ---- Texts ---- */

/* Beside the forms of "text/answers.h". */
enum { STRING_BYTES = 4 };
enum { SMALL_OUTPUT = 1 << 16 };

static const rtrs_kept_text *keep(rtrs_engine *e, const rtrs_request *request, const char *bytes,
                                  size_t size) {
  rtrs_kept_text *text = rtrs_malloc(e, sizeof *text + size + 1);
  if (size > 0) memcpy(text + 1, bytes, size);
  ((char *)(text + 1))[size] = '\0';
  text->size = size;
  text->form = (int)request->number;
  text->next = RTRS_HANDLE(e, request->term)->texts;
  return RTRS_HANDLE(e, request->term)->texts = text;
}

static void make_text(rtrs_engine *e, void *data) {
  const rtrs_request *request = data;
  rtrs_word term = written(e, request->term);
  rtrs_output *out = &RTRS_API(e)->output;
  if (request->number == STRING_BYTES) {
    rtrs_string string;
    (void)rtrs_open_string(&string, term);
    keep(e, request, string.bytes, string.size);
    return;
  }
  out->size = 0;
  rtrs_print_answer(e, out, term, (unsigned)request->number);
  keep(e, request, out->bytes, out->size);
}

static rtrs_status text_of(rtrs_engine *e, rtrs_term term, unsigned form, const char **bytes,
                           size_t *size) {
  rtrs_status status = rtrs_api_check(e, 1, &term, bytes);
  const rtrs_kept_text *text;
  rtrs_request request;
  if (status != RTRS_OK) return status;
  text = RTRS_HANDLE(e, term)->texts;
  while (text && text->form != (int)form) text = text->next;
  if (!text) {
    rtrs_output *out = &RTRS_API(e)->output;
    request.term = term;
    request.number = form;
    status = rtrs_api_run(e, make_text, &request);
    if (out->capacity > SMALL_OUTPUT && rtrs_enter(e)) {
      rtrs_output_close(e, out);
      rtrs_leave(e);
    }
    if (status != RTRS_OK) return status;
    text = RTRS_HANDLE(e, term)->texts;
  }
  *bytes = (const char *)(text + 1);
  if (size) *size = text->size;
  return RTRS_OK;
}

rtrs_status rtrs_term_string(rtrs_engine *engine, rtrs_term term, const char **bytes,
                             size_t *size) {
  rtrs_status status = check_kind(engine, term, RTRS_STRING, bytes);
  return status != RTRS_OK ? status : text_of(engine, term, STRING_BYTES, bytes, size);
}

rtrs_status rtrs_term_print(rtrs_engine *engine, rtrs_term term, const char **text) {
  return text_of(engine, term, 0, text, NULL);
}

rtrs_status rtrs_term_print_infix(rtrs_engine *engine, rtrs_term term, const char **text) {
  return text_of(engine, term, RTRS_INFIX_FORM, text, NULL);
}

rtrs_status rtrs_term_print_prefix(rtrs_engine *engine, rtrs_term term, const char **text) {
  return text_of(engine, term, RTRS_PREFIX_FORM, text, NULL);
}

/* ---- Equality ---- */

static void compare(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_word a = written(e, request->terms[0]);
  rtrs_word b = written(e, request->terms[1]);
  request->number = RTRS_EQUAL(&e->machine, a, b);
}

rtrs_status rtrs_term_equal(rtrs_engine *engine, rtrs_term a, rtrs_term b, int *equal) {
  rtrs_term both[2];
  rtrs_request request;
  rtrs_status status;
  both[0] = a;
  both[1] = b;
  request.terms = both;
  status = rtrs_api_check(engine, 2, both, equal);
  if (status == RTRS_OK) status = rtrs_api_run(engine, compare, &request);
  if (status == RTRS_OK) *equal = request.number != 0;
  return status;
}

static void compute_hash(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  request->count = rtrs_hash_term(e, written(e, request->term));
}

rtrs_status rtrs_term_hash(rtrs_engine *engine, rtrs_term term, size_t *hash) {
  rtrs_status status = rtrs_api_check(engine, 1, &term, hash);
  rtrs_request request;
  request.term = term;
  if (status == RTRS_OK) status = rtrs_api_run(engine, compute_hash, &request);
  if (status == RTRS_OK) *hash = request.count;
  return status;
}
