/* A term's code is checked from its end, so from the top down: each operation tells its arguments
   which sort they must have. That is also how variables and lists get their sorts. */
#include "text/sorts.h"

#include <stdio.h>
#include <string.h>

#include "text/names.h"
#include "values/values.h"

#define OPERATION(code) ((code)&7)
#define OPERAND(code) ((code) >> 3)
#define NOWHERE ((size_t)-1)
#define KEPT_CAPACITY ((size_t)1 << 16)

typedef struct subterm {
  unsigned first; /* its first operation */
  unsigned wanted;
} subterm;

typedef struct variable_state {
  unsigned sort;
  unsigned char *fits; /* if it has a value: for each sort, whether that fits */
} variable_state;

typedef struct checker {
  rtrs_engine *e;
  const rtrs_program *program;
  subterm *subterms;
  size_t subterm_capacity;
  variable_state *variables; /* for each symbol after the program's */
  size_t variable_capacity;
  const rtrs_read_code *term;
} checker;

static checker *checker_of(rtrs_engine *e) {
  checker *c = RTRS_SLOT(e, RTRS_SLOT_SORTS, checker, NULL);
  c->e = e;
  c->program = e->machine.program;
  return c;
}

/* ---- Operations ---- */

static const rtrs_symbol_info *info_of(const checker *c, size_t at) {
  const unsigned symbol = OPERAND(c->term->code[at]);
  return symbol < RTRS_PROGRAM_END(c->program) ? &c->program->symbols[symbol - RTRS_FIRST_SYMBOL]
                                               : rtrs_symbol_info_of(c->e, symbol);
}

static unsigned arity_at(const checker *c, size_t at) {
  const unsigned code = c->term->code[at];
  if (OPERATION(code) == RTRS_OP_LIST) return OPERAND(code);
  return OPERATION(code) == RTRS_OP_APPLY ? info_of(c, at)->arity : 0;
}

static variable_state *state_of(checker *c, unsigned variable) {
  const size_t index = variable - RTRS_PROGRAM_END(c->program), old = c->variable_capacity;
  if (index >= old) {
    c->variables =
        rtrs_grow(c->e, c->variables, &c->variable_capacity, index + 1, sizeof(variable_state));
    memset(c->variables + old, 0, (c->variable_capacity - old) * sizeof(variable_state));
  }
  return &c->variables[index];
}

static unsigned declared_sort(const checker *c, unsigned variable) {
  const char *name = rtrs_symbol_info_of(c->e, variable)->name;
  const rtrs_variable_info *declared = rtrs_declared_variable(c->program, name, strlen(name));
  return declared ? declared->sort : RTRS_ANY_SORT;
}

/* The sort of a literal, a variable or a symbol's first declaration, if known. */
static unsigned sort_at(checker *c, size_t at) {
  const unsigned code = c->term->code[at];
  if (OPERATION(code) == RTRS_OP_BUILD) return state_of(c, OPERAND(code))->sort;
  if (OPERATION(code) == RTRS_OP_CONSTANT) {
    return RTRS_IS_STRING(c->term->words->words[OPERAND(code)]) ? c->program->string_sort
                                                                : c->program->integer_sort;
  }
  if (OPERATION(code) == RTRS_OP_LIST || info_of(c, at)->profile_count == 0) return RTRS_ANY_SORT;
  return *RTRS_PROFILE(c->program, info_of(c, at), 0);
}

/* Judges by the top of the subterm alone. */
static int top_fits(checker *c, size_t at, unsigned wanted) {
  const unsigned code = c->term->code[at];
  if (wanted == RTRS_ANY_SORT) return 1;
  if (OPERATION(code) == RTRS_OP_APPLY) return rtrs_result_fits(c->e, info_of(c, at), wanted);
  if (OPERATION(code) == RTRS_OP_LIST)
    return rtrs_holds_list(&c->program->sorts[wanted], OPERAND(code));
  if (OPERATION(code) == RTRS_OP_BUILD && state_of(c, OPERAND(code))->fits) {
    return state_of(c, OPERAND(code))->fits[wanted];
  }
  return rtrs_sort_fits(c->e, sort_at(c, at), wanted);
}

/* Arguments are visited from the last, which ends just before its parent. */
static size_t previous(const checker *c, size_t argument) {
  return (size_t)c->subterms[argument].first - 1;
}

static unsigned count_misfits(checker *c, size_t at, const unsigned *profile, unsigned arity) {
  unsigned misfits = 0;
  for (--at; arity > 0; --arity, at = previous(c, at)) misfits += !top_fits(c, at, profile[arity]);
  return misfits;
}

/* Of an overloaded symbol's declarations, those count that fit its place and the tops of its
   arguments. If none does, the nearest one lets the blame fall on an argument. */
static void tell_arguments(checker *c, size_t at, unsigned wanted) {
  const rtrs_symbol_info *info = info_of(c, at);
  unsigned fewest = ~0U, i, position;
  for (i = 0; i < info->profile_count; ++i) {
    const unsigned *profile = RTRS_PROFILE(c->program, info, i);
    size_t argument = at - 1;
    unsigned misfits = 0;
    if (info->profile_count > 1) {
      if (!rtrs_sort_fits(c->e, profile[0], wanted)) continue;
      misfits = count_misfits(c, at, profile, info->arity);
    }
    for (position = info->arity; position > 0; --position, argument = previous(c, argument)) {
      unsigned *sort = &c->subterms[argument].wanted;
      if (misfits < fewest || (misfits == 0 && !rtrs_sort_fits(c->e, profile[position], *sort))) {
        *sort = misfits < fewest || rtrs_sort_fits(c->e, *sort, profile[position])
                    ? profile[position]
                    : RTRS_ANY_SORT;
      }
    }
    if (misfits < fewest) fewest = misfits;
  }
}

static void tell_elements(checker *c, size_t at, unsigned sort) {
  unsigned count = arity_at(c, at);
  for (--at; count > 0; --count, at = previous(c, at)) c->subterms[at].wanted = sort;
}

/* ---- Whole terms ---- */

static void prepare(checker *c, const rtrs_read_code *term) {
  size_t at;
  c->term = term;
  c->subterms = rtrs_grow(c->e, c->subterms, &c->subterm_capacity, term->size, sizeof(subterm));
  for (at = 0; at < term->size; ++at) {
    unsigned first = (unsigned)at, count;
    for (count = arity_at(c, at); count > 0; --count) first = c->subterms[first - 1].first;
    c->subterms[at].first = first;
    c->subterms[at].wanted = RTRS_ANY_SORT;
    if (OPERATION(term->code[at]) == RTRS_OP_BUILD) {
      const unsigned variable = OPERAND(term->code[at]);
      state_of(c, variable)->sort = declared_sort(c, variable);
    }
  }
}

/* An undeclared variable gets its sort from its first place, and a later one may narrow it. */
static int variable_fits(checker *c, size_t at) {
  const unsigned variable = OPERAND(c->term->code[at]), wanted = c->subterms[at].wanted;
  variable_state *state = state_of(c, variable);
  if (!state->fits && wanted != RTRS_ANY_SORT && wanted != state->sort &&
      rtrs_sort_fits(c->e, wanted, state->sort) && declared_sort(c, variable) == RTRS_ANY_SORT) {
    state->sort = wanted;
  }
  return top_fits(c, at, wanted);
}

/* The leftmost subterm that doesn't fit its place, or NOWHERE. */
static size_t find_misfit(checker *c, const rtrs_read_code *term, unsigned sort) {
  size_t misfit = NOWHERE, at;
  int has_variables = 0;
  prepare(c, term);
  c->subterms[term->size - 1].wanted = sort;
  for (at = term->size; at-- > 0;) {
    const unsigned wanted = c->subterms[at].wanted, operation = OPERATION(term->code[at]);
    if (operation == RTRS_OP_BUILD) {
      has_variables = 1;
    } else if (!top_fits(c, at, wanted)) {
      misfit = at;
      at = c->subterms[at].first;
    } else if (operation == RTRS_OP_APPLY) {
      tell_arguments(c, at, wanted);
    } else if (operation == RTRS_OP_LIST && wanted != RTRS_ANY_SORT) {
      tell_elements(c, at, c->program->sorts[wanted].first);
    }
  }
  for (at = 0; has_variables && at < term->size && at < misfit; ++at) {
    if (OPERATION(term->code[at]) == RTRS_OP_BUILD && !variable_fits(c, at)) return at;
  }
  return misfit;
}

#define PHRASE_SIZE 200

static void describe_subterm(checker *c, size_t at, char *phrase) {
  const unsigned code = c->term->code[at], operation = OPERATION(code), sort = sort_at(c, at);
  const char *subject = "this literal";
  rtrs_quoted name;
  if (operation == RTRS_OP_LIST) {
    (void)sprintf(phrase, "this is %s list", OPERAND(code) > 0 ? "a" : "an empty");
    return;
  }
  if (operation != RTRS_OP_CONSTANT) {
    subject = rtrs_quote(&name, info_of(c, at)->name, strlen(info_of(c, at)->name));
  }
  if (operation == RTRS_OP_BUILD && state_of(c, OPERAND(code))->fits) {
    (void)sprintf(phrase, "the value of %s has another sort", subject);
  } else {
    (void)sprintf(phrase, "%s%s has sort %.60s", operation == RTRS_OP_BUILD ? "the variable " : "",
                  subject, c->program->sorts[sort].name);
  }
}

static void describe_place(const checker *c, size_t at, char *phrase) {
  size_t parent = at + 1, argument;
  unsigned position;
  rtrs_quoted name;
  while (parent < c->term->size && c->subterms[parent].first > at) ++parent;
  if (parent == c->term->size) {
    (void)sprintf(phrase, "the variable's value");
    return;
  }
  position = arity_at(c, parent);
  for (argument = parent - 1; argument > at; argument = previous(c, argument)) --position;
  if (OPERATION(c->term->code[parent]) == RTRS_OP_LIST) {
    (void)sprintf(phrase, "element %u of the list", position);
  } else {
    const char *symbol = info_of(c, parent)->name;
    (void)sprintf(phrase, "argument %u of %s", position, rtrs_quote(&name, symbol, strlen(symbol)));
  }
}

void rtrs_check_sorts(rtrs_engine *e, const rtrs_read_code *term, unsigned wanted) {
  checker *c = checker_of(e);
  const size_t misfit = find_misfit(c, term, wanted);
  if (misfit != NOWHERE) {
    char found[PHRASE_SIZE], place[PHRASE_SIZE];
    describe_subterm(c, misfit, found);
    describe_place(c, misfit, place);
    rtrs_source_error(e, term->source, term->places[misfit], "%s, but %s must have sort %.60s",
                      found, place, c->program->sorts[c->subterms[misfit].wanted].name);
  }
  if (c->subterm_capacity > KEPT_CAPACITY) {
    rtrs_free(e, c->subterms);
    c->subterms = NULL;
    c->subterm_capacity = 0;
  }
}

void rtrs_give_sort_of(rtrs_engine *e, unsigned variable, const rtrs_read_code *term) {
  checker *c = checker_of(e);
  unsigned char *fitting;
  unsigned sort;
  rtrs_check_sorts(e, term, declared_sort(c, variable));
  fitting = rtrs_malloc(e, c->program->sort_count + 1);
  for (sort = 0; sort < c->program->sort_count; ++sort) {
    fitting[sort] = find_misfit(c, term, sort) == NOWHERE;
  }
  state_of(c, variable)->fits = fitting;
}
