#include "text/resolver.h"

#include <string.h>

#include "text/library.h"
#include "text/names.h"

void rtrs_resolver_start_term(rtrs_resolver *r) {
  r->has_anonymous = 0;
  if (++r->term_number == 0) {
    if (r->last_term) memset(r->last_term, 0, r->last_term_capacity * sizeof(unsigned));
    r->term_number = 1;
  }
}

static void refuse_arity(rtrs_resolver *r, const rtrs_token *token, rtrs_text name, unsigned arity,
                         unsigned other) {
  rtrs_engine *e = r->scanner->e;
  const int is_own = other < RTRS_PROGRAM_END(e->machine.program);
  unsigned wanted = rtrs_symbol_info_of(e, other)->arity, symbol = 0;
  rtrs_quoted quoted;
  /* With partial applications a name has several arities, and the highest is the declared one. */
  while (is_own && (symbol = rtrs_symbol_named(e, name.bytes, name.size, symbol)) != 0) {
    if (rtrs_symbol_info_of(e, symbol)->arity > wanted) {
      wanted = rtrs_symbol_info_of(e, symbol)->arity;
    }
  }
  rtrs_source_error(e, r->scanner->source, token->place, "%s %s %u argument%s%s, but has %u here",
                    rtrs_quote(&quoted, name.bytes, name.size), is_own ? "takes" : "has", wanted,
                    wanted == 1 ? "" : "s", is_own ? "" : " elsewhere in this term", arity);
}

static void refuse_name(rtrs_resolver *r, const rtrs_token *token, rtrs_text name, unsigned arity) {
  rtrs_engine *e = r->scanner->e;
  const char *nearest = rtrs_nearest_name(e->machine.program, name.bytes, name.size, arity);
  rtrs_quoted quoted, suggestion;
  rtrs_quote(&quoted, name.bytes, name.size);
  if (nearest) {
    rtrs_source_error(e, r->scanner->source, token->place, "unknown symbol %s; did you mean %s?",
                      quoted.text, rtrs_quote(&suggestion, nearest, strlen(nearest)));
  }
  rtrs_source_error(e, r->scanner->source, token->place, "unknown symbol %s", quoted.text);
}

static unsigned *last_term_of(rtrs_resolver *r, unsigned symbol) {
  rtrs_engine *e = r->scanner->e;
  const size_t index = symbol - RTRS_PROGRAM_END(e->machine.program), old = r->last_term_capacity;
  if (index >= old) {
    r->last_term = rtrs_grow(e, r->last_term, &r->last_term_capacity, index + 1, sizeof(unsigned));
    memset(r->last_term + old, 0, (r->last_term_capacity - old) * sizeof(unsigned));
  }
  return &r->last_term[index];
}

/* A constructor that input brings has one arity in each term. Terms don't bind each other, so a
   batch gives the same answers however it is split. */
static unsigned new_constructor(rtrs_resolver *r, const rtrs_token *token, rtrs_text name,
                                unsigned arity) {
  rtrs_engine *e = r->scanner->e;
  const unsigned symbol = rtrs_symbol_intern(e, name.bytes, name.size, arity, 0);
  unsigned other = 0;
  if (*last_term_of(r, symbol) == r->term_number) return symbol;
  while ((other = rtrs_symbol_named(e, name.bytes, name.size, other)) != 0) {
    if (*last_term_of(r, other) == r->term_number) refuse_arity(r, token, name, arity, other);
  }
  *last_term_of(r, symbol) = r->term_number;
  return symbol;
}

static unsigned variable(rtrs_resolver *r, const rtrs_token *token, rtrs_text name) {
  rtrs_engine *e = r->scanner->e;
  if (name.size == 1 && name.bytes[0] == '_' && r->has_anonymous++) {
    rtrs_source_error(e, r->scanner->source, token->place,
                      "a second '_' would print like the first; give the variables names");
  }
  return rtrs_symbol_intern(e, name.bytes, name.size, 0, RTRS_SYMBOL_VARIABLE);
}

unsigned rtrs_quoting_symbol(rtrs_resolver *r, const rtrs_token *token) {
  rtrs_engine *e = r->scanner->e;
  const rtrs_program *program = e->machine.program;
  const char *name = RTRS_TEXT_AT(r->scanner->source, token->place);
  if (*name != '\'' || program->notation != RTRS_NOTATION_MIXFIX ||
      !(program->flags & RTRS_PROGRAM_STRINGS) || rtrs_program_symbol_named(e, name, token->size)) {
    return 0;
  }
  return rtrs_symbol_find(e, "qid", 3, 1, 0);
}

unsigned rtrs_resolve(rtrs_resolver *r, const rtrs_token *token, unsigned arity, int *is_variable) {
  rtrs_engine *e = r->scanner->e;
  const rtrs_program *program = e->machine.program;
  const rtrs_text name = rtrs_token_text(r->scanner, token);
  unsigned symbol = rtrs_symbol_find(e, name.bytes, name.size, arity, 0);
  const int is_own = symbol && symbol < RTRS_PROGRAM_END(program);
  *is_variable = *is_variable && !is_own && rtrs_is_variable_name(e, name.bytes, name.size);
  if (is_own) return symbol;
  if (*is_variable) return variable(r, token, name);
  symbol = rtrs_program_symbol_named(e, name.bytes, name.size);
  if (symbol) refuse_arity(r, token, name, arity, symbol);
  if (r->has_library) rtrs_refuse_library_name(e, r->scanner->source, token->place, name);
  if (r->declared_only || name.size == 0) refuse_name(r, token, name, arity);
  return new_constructor(r, token, name, arity);
}
