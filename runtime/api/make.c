/* Terms as the host writes them. */
#include <string.h>

#include "api/api.h"
#include "text/reader.h"
#include "values/values.h"

void rtrs_api_build_on_stack(rtrs_engine *e, unsigned symbol, size_t count) {
  const rtrs_word *words = count ? e->arguments.words + e->arguments.count - count : NULL;
  rtrs_word term = symbol == RTRS_SYMBOL_LIST ? rtrs_list_from_words(e, count, words)
                                              : rtrs_build(&e->machine, symbol, words);
  e->arguments.count -= count;
  RTRS_PUSH(e, term);
}

static rtrs_word build(rtrs_engine *e, const rtrs_request *request) {
  size_t i;
  for (i = 0; i < request->count; ++i) RTRS_PUSH(e, RTRS_WORD_OF(e, request->terms[i]));
  rtrs_api_build_on_stack(e, request->symbol, request->count);
  return RTRS_POP(e);
}

static rtrs_word marks_for(rtrs_engine *e, const rtrs_request *request) {
  size_t i = 0;
  /* There, only the input function knows what a term as written means. */
  if (e->machine.program->input_function) return RTRS_MARK_UNKNOWN;
  while (i < request->count && RTRS_MARKS_OF(e, request->terms[i]) == RTRS_MARK_NORMAL) ++i;
  if (i == request->count) {
    return request->symbol != RTRS_SYMBOL_LIST && rtrs_symbol_info_of(e, request->symbol)->entry
               ? RTRS_MARK_ARGUMENTS_NORMAL
               : RTRS_MARK_NORMAL;
  }
  for (i = 0; i < request->count; ++i) RTRS_PUSH(e, RTRS_MARKS_OF(e, request->terms[i]));
  rtrs_api_build_on_stack(e, RTRS_SYMBOL_LIST, request->count);
  return RTRS_POP(e);
}

static void make_compound(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  rtrs_word marks;
  rtrs_make_room(e);
  marks = marks_for(e, request);
  request->result = rtrs_api_hold(e, build(e, request), marks);
}

static void make_application(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  unsigned sort = rtrs_api_check_application(e, request);
  make_compound(e, request);
  RTRS_HANDLE(e, request->result)->sort = sort;
}

static rtrs_status make_from_terms(rtrs_engine *e, rtrs_action *action, rtrs_symbol symbol,
                                   size_t count, const rtrs_term *terms, rtrs_term *result) {
  rtrs_status status = rtrs_api_check(e, count, terms, result);
  rtrs_request request;
  request.symbol = symbol;
  request.count = count;
  request.terms = terms;
  return status != RTRS_OK ? status : rtrs_api_give(e, action, &request, result);
}

rtrs_status rtrs_term_make(rtrs_engine *engine, rtrs_symbol symbol, size_t count,
                           const rtrs_term *arguments, rtrs_term *result) {
  return make_from_terms(engine, make_application, symbol, count, arguments, result);
}

rtrs_status rtrs_term_make_list(rtrs_engine *engine, size_t count, const rtrs_term *elements,
                                rtrs_term *result) {
  return make_from_terms(engine, make_compound, RTRS_SYMBOL_LIST, count, elements, result);
}

/* ---- Integers and strings ---- */

static void prepare_for_value(rtrs_engine *e, unsigned flag, const char *module) {
  if (!(e->machine.program->flags & flag)) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "the specification does not import %s", module);
  }
  rtrs_make_room(e);
}

static void make_long(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  prepare_for_value(e, RTRS_PROGRAM_INTEGERS, "Int");
  request->result = rtrs_api_hold(e, rtrs_integer_from_long(e, request->number), RTRS_MARK_NORMAL);
}

static void make_integer(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  prepare_for_value(e, RTRS_PROGRAM_INTEGERS, "Int");
  if (!rtrs_is_numeral(request->text, request->count)) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "'%.200s' is no decimal numeral", request->text);
  }
  request->result =
      rtrs_api_hold(e, rtrs_integer_from_text(e, request->text, request->count), RTRS_MARK_NORMAL);
}

static void make_string(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  prepare_for_value(e, RTRS_PROGRAM_STRINGS, "String");
  request->result =
      rtrs_api_hold(e, rtrs_string_from_bytes(e, request->text, request->count), RTRS_MARK_NORMAL);
}

static rtrs_status make_from_text(rtrs_engine *e, rtrs_action *action, const char *text,
                                  size_t size, rtrs_term *result) {
  rtrs_request request;
  if (!e || !result || (!text && size > 0)) return rtrs_api_refuse_null(e);
  request.text = text ? text : "";
  request.count = size;
  return rtrs_api_give(e, action, &request, result);
}

rtrs_status rtrs_term_make_long(rtrs_engine *engine, long value, rtrs_term *result) {
  rtrs_request request;
  if (!engine || !result) return rtrs_api_refuse_null(engine);
  request.number = value;
  return rtrs_api_give(engine, make_long, &request, result);
}

rtrs_status rtrs_term_make_integer(rtrs_engine *engine, const char *numeral, rtrs_term *result) {
  if (!numeral) return rtrs_api_refuse_null(engine);
  return make_from_text(engine, make_integer, numeral, strlen(numeral), result);
}

rtrs_status rtrs_term_make_string(rtrs_engine *engine, const char *bytes, size_t size,
                                  rtrs_term *result) {
  return make_from_text(engine, make_string, bytes, size, result);
}

/* ---- Names and text ---- */

static void make_variable(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  unsigned variable;
  rtrs_api_drop_unused_names(e);
  variable = rtrs_variable_named(e, request->text, request->count);
  /* Other formats have no spelling for variables, so there any name that is free will do. */
  if (!variable && e->machine.program->notation != RTRS_NOTATION_TRS && request->count > 0 &&
      !rtrs_symbol_find(e, request->text, request->count, 0, 0)) {
    variable = rtrs_symbol_intern(e, request->text, request->count, 0, RTRS_SYMBOL_VARIABLE);
  }
  if (!variable) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "'%.200s' is not the name of a variable", request->text);
  }
  rtrs_make_room(e);
  request->result = rtrs_api_hold(e, rtrs_build(&e->machine, variable, NULL), RTRS_MARK_NORMAL);
}

rtrs_status rtrs_term_make_variable(rtrs_engine *engine, const char *name, rtrs_term *result) {
  if (!name) return rtrs_api_refuse_null(engine);
  return make_from_text(engine, make_variable, name, strlen(name), result);
}

static void parse(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  const rtrs_input *input;
  rtrs_api_drop_unused_names(e);
  rtrs_make_room(e);
  input = rtrs_read_one(e, "<term>", request->text, request->count);
  rtrs_run_code(e, input->code, &input->words, RTRS_CODE_AS_WRITTEN);
  rtrs_clear_input(e);
  request->result = rtrs_api_hold(e, RTRS_POP(e), RTRS_MARK_UNKNOWN);
}

rtrs_status rtrs_term_parse(rtrs_engine *engine, const char *text, size_t size, rtrs_term *result) {
  void *outer_reader;
  rtrs_status status;
  if (!engine || !RTRS_API(engine)->in_extern) {
    return make_from_text(engine, parse, text, size, result);
  }
  /* The term that is being rewritten may still lie in the engine's reader. */
  outer_reader = engine->slots[RTRS_SLOT_READER];
  engine->slots[RTRS_SLOT_READER] = RTRS_API(engine)->extern_reader;
  status = make_from_text(engine, parse, text, size, result);
  RTRS_API(engine)->extern_reader = engine->slots[RTRS_SLOT_READER];
  engine->slots[RTRS_SLOT_READER] = outer_reader;
  return status;
}

static void look_up(rtrs_engine *e, void *data) {
  rtrs_request *request = data;
  size_t size = strlen(request->text);
  unsigned arity = (unsigned)request->count;
  unsigned other;
  request->symbol = rtrs_symbol_find(e, request->text, size, arity, 0);
  if (request->symbol) return;
  other = rtrs_symbol_named(e, request->text, size, 0);
  while (rtrs_api_is_variable(e, other)) other = rtrs_symbol_named(e, request->text, size, other);
  if (other) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "'%.200s' has arity %u, not %u", request->text,
               rtrs_symbol_info_of(e, other)->arity, arity);
  }
  if (e->machine.program->flags & RTRS_PROGRAM_SORTED || size == 0) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "there is no symbol '%.200s'", request->text);
  }
  request->symbol = rtrs_symbol_intern(e, request->text, size, arity, 0);
}

rtrs_status rtrs_symbol_lookup(rtrs_engine *engine, const char *name, size_t arity,
                               rtrs_symbol *symbol) {
  rtrs_request request;
  rtrs_status status;
  if (!engine || !name || !symbol) return rtrs_api_refuse_null(engine);
  if (arity > ~0U / 2) return rtrs_api_refuse(engine, RTRS_OUT_OF_RANGE, "the arity is too great");
  request.text = name;
  request.count = arity;
  status = rtrs_api_run(engine, look_up, &request);
  if (status != RTRS_OK) return status;
  rtrs_pin_symbol(engine, request.symbol);
  *symbol = request.symbol;
  return RTRS_OK;
}
