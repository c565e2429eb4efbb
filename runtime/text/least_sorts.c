/* A term's least sort, from the set of all its sorts. Sets lie on a stack, a byte for each sort. */
#include <stdlib.h>
#include <string.h>

#include "program_tables.h"
#include "sorts/operations.h"
#include "text/mixfix.h"
#include "text/mixfix_state.h"
#include "text/names.h"
#include "text/sorts.h"
#include "text/tables.h"
#include "values/values.h"

typedef struct frame {
  rtrs_word arguments;
  const rtrs_symbol_info *info; /* null for a list */
  size_t next, count, first_set;
} frame;

typedef struct search {
  rtrs_engine *e;
  const rtrs_program *program;
  rtrs_mixfix_state *state;
  const unsigned char *order; /* see rtrs_subsort_table */
  size_t width, depth, sets;
} search;

static int fits(const search *s, size_t lower, size_t upper) {
  return s->order[lower * s->width + upper];
}

static void add_sort(const search *s, unsigned char *set, size_t sort) {
  size_t upper;
  for (upper = 0; upper < s->width; ++upper) set[upper] |= fits(s, sort, upper);
}

static void start_search(search *s, rtrs_engine *e) {
  s->e = e;
  s->program = e->machine.program;
  s->state = RTRS_MIXFIX_STATE(e);
  s->width = s->program->sort_count;
  s->depth = s->sets = 0;
  s->order = rtrs_subsort_table(e);
}

/* That of a variable which is declared, or is named like `X:Nat`. Otherwise RTRS_ANY_SORT. */
static unsigned sort_of_variable(const search *s, const rtrs_symbol_info *info) {
  const rtrs_variable_info *declared;
  const char *colon;
  unsigned sort;
  if (!(info->flags & RTRS_SYMBOL_VARIABLE)) return RTRS_ANY_SORT;
  declared = rtrs_declared_variable(s->program, info->name, strlen(info->name));
  if (declared) return declared->sort;
  colon = strrchr(info->name, ':');
  for (sort = 0; colon && sort < s->width; ++sort) {
    if (!strcmp(s->program->sorts[sort].name, colon + 1)) return sort;
  }
  return RTRS_ANY_SORT;
}

static unsigned char *set_at(const search *s, size_t number) {
  return s->state->sets + number * s->width;
}

static unsigned char *push_set(search *s) {
  s->state->sets = (unsigned char *)rtrs_grow(s->e, s->state->sets, &s->state->set_capacity,
                                              (s->sets + 1) * s->width, 1);
  return (unsigned char *)memset(set_at(s, s->sets++), 0, s->width);
}

static const char *class_of(rtrs_word value) {
  int sign;
  rtrs_string string;
  if (rtrs_open_string(&string, value)) return string.size == 1 ? "character" : "string";
  sign = rtrs_compare_integers(value, RTRS_SMALL(0));
  return sign < 0 ? "negative" : sign > 0 ? "positive" : "zero";
}

static void push_value(search *s, rtrs_word value) {
  const rtrs_program *program = s->program;
  const rtrs_table *table = rtrs_find_table(program, RTRS_VALUE_SORTS_TABLE);
  const char *const name = class_of(value);
  const size_t size = strlen(name);
  unsigned char *set = push_set(s);
  unsigned row;
  for (row = 0; table && row < table->text_count; ++row) {
    const rtrs_text *text = &program->texts[table->first_text + row];
    if (text->size <= size || memcmp(text->bytes, name, size)) continue;
    add_sort(s, set, (size_t)atol(text->bytes + size));
  }
  if (!table)
    add_sort(s, set, RTRS_IS_STRING(value) ? program->string_sort : program->integer_sort);
}

/* Whether the arguments' sets have the declared sorts or, with `loosely`, just their kinds. */
static int profile_fits(const search *s, const frame *f, const unsigned *sorts, int loosely) {
  size_t i, kind;
  for (i = 0; i < f->info->arity; ++i) {
    const unsigned char *set = set_at(s, f->first_set + i);
    int found = set[sorts[i]] || s->program->sorts[sorts[i]].form == RTRS_SORT_FUNCTION;
    for (kind = 0; loosely && !found && kind < s->width; ++kind) {
      found = set[kind] && rtrs_is_kind(s->program, kind) && fits(s, sorts[i], kind);
    }
    if (!found) return 0;
  }
  return 1;
}

/* Replaces the arguments' sets by the application's. */
static void apply(search *s, const frame *f) {
  unsigned char *set = push_set(s);
  const unsigned own = sort_of_variable(s, f->info);
  size_t i, kind;
  if (own != RTRS_ANY_SORT) add_sort(s, set, own);
  for (i = 0; i < f->info->profile_count; ++i) {
    const unsigned *profile = RTRS_PROFILE(s->program, f->info, i);
    if (profile_fits(s, f, profile + 1, 0)) {
      add_sort(s, set, profile[0]);
    } else if (profile_fits(s, f, profile + 1, 1)) {
      for (kind = 0; kind < s->width; ++kind)
        set[kind] |= rtrs_is_kind(s->program, kind) && fits(s, profile[0], kind);
    }
  }
  memmove(set_at(s, f->first_set), set, s->width);
  s->sets = f->first_set + 1;
}

static void open_term(search *s, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(s->e, term);
  frame *f;
  if (symbol == RTRS_SYMBOL_BIG_INTEGER || symbol == RTRS_SYMBOL_STRING) {
    push_value(s, rtrs_as_written(term));
    return;
  }
  s->state->sort_frames =
      rtrs_grow(s->e, s->state->sort_frames, &s->state->sort_capacity, s->depth + 1, sizeof *f);
  f = (frame *)s->state->sort_frames + s->depth++;
  f->arguments = term;
  f->info = symbol == RTRS_SYMBOL_LIST ? NULL : rtrs_mixfix_operator(s->e, &f->arguments);
  f->next = 0;
  f->count = rtrs_view_arity(s->e, f->arguments);
  f->first_set = s->sets;
  if (!f->info) {
    /* A list starts with every list sort, and loses those that an element doesn't fit. */
    unsigned char *set = push_set(s);
    size_t sort;
    for (sort = 0; sort < s->width; ++sort)
      set[sort] = (unsigned char)rtrs_holds_list(&s->program->sorts[sort], f->count);
  }
}

/* Takes in the set of a list's element or of a chain's operand, so that neither piles up. */
static void fold(search *s, const frame *f) {
  size_t sort;
  if (s->sets != f->first_set + 2) return;
  if (f->info) {
    if (f->count > f->info->arity && f->next < f->count) apply(s, f);
    return;
  }
  --s->sets;
  for (sort = 0; sort < s->width; ++sort) {
    unsigned char *has = set_at(s, f->first_set) + sort;
    *has = *has && set_at(s, s->sets)[s->program->sorts[sort].first];
  }
}

static int is_below(const search *s, size_t lower, size_t upper) {
  const rtrs_sort_info *a = &s->program->sorts[lower], *b = &s->program->sorts[upper];
  if (a->form == RTRS_SORT_NAMED) return fits(s, lower, upper);
  return a->form >= b->form && fits(s, a->first, b->first);
}

/* Leaves the term's sorts as the first set. */
static void find_sorts(search *s, rtrs_word term) {
  rtrs_engine *e = s->e;
  const size_t roots = e->arguments.count;
  RTRS_PUSH(e, term);
  open_term(s, term);
  while (s->depth) {
    frame *f = (frame *)s->state->sort_frames + s->depth - 1;
    fold(s, f);
    if (f->next < f->count) {
      open_term(s, rtrs_view_argument(e, f->arguments, f->next++));
    } else {
      if (f->info) apply(s, f);
      --s->depth;
    }
  }
  e->arguments.count = roots;
}

/* The term has the sort `given` too, if that is one. */
static const char *least_sort_name(rtrs_engine *e, rtrs_word term, size_t given) {
  search s;
  size_t sort, least;
  start_search(&s, e);
  if (!s.width) return "?";
  find_sorts(&s, term);
  if (given < s.width) add_sort(&s, set_at(&s, 0), given);
  least = s.width;
  for (sort = 0; sort < s.width; ++sort) {
    if (set_at(&s, 0)[sort] &&
        (least == s.width || is_below(&s, sort, least) ||
         rtrs_is_private_sort(s.program, least) > rtrs_is_private_sort(s.program, sort))) {
      least = sort;
    }
  }
  return least == s.width ? "?" : s.program->sorts[least].name;
}

const char *rtrs_least_sort_name(rtrs_engine *e, rtrs_word term) {
  return least_sort_name(e, term, RTRS_ANY_SORT);
}

const char *rtrs_sort_of_answer(rtrs_engine *e, rtrs_word *term) {
  const rtrs_program *program = e->machine.program;
  rtrs_word given = RTRS_SMALL(-1);
  if (rtrs_find_table(program, RTRS_MEMBERSHIPS_TABLE)) {
    rtrs_table_steps steps = {NULL, 0, 0};
    rtrs_table_step step;
    rtrs_read_steps(e, RTRS_MEMBERSHIPS_TABLE, 0, &steps);
    step = steps.at[0];
    rtrs_free(e, steps.at);
    if (step.code != RTRS_MEMBERSHIPS_FUNCTION || step.number >= program->symbol_count ||
        program->symbols[step.number].arity != 1) {
      rtrs_malformed_table(e, RTRS_MEMBERSHIPS_TABLE);
    }
    RTRS_PUSH(e, *term);
    RTRS_PUSH(e, *term);
    rtrs_apply(e, RTRS_FIRST_SYMBOL + step.number);
    given = RTRS_POP(e);
    *term = RTRS_POP(e);
  }
  return least_sort_name(e, *term, (size_t)RTRS_SMALL_VALUE(given));
}

rtrs_word rtrs_primitive_term_has_sort(rtrs_machine *m, rtrs_word term, rtrs_word sort,
                                       rtrs_word yes, rtrs_word no) {
  search s;
  start_search(&s, RTRS_ENGINE(m));
  if (!RTRS_IS_SMALL(sort) || (size_t)RTRS_SMALL_VALUE(sort) >= s.width) return 0;
  find_sorts(&s, term);
  return set_at(&s, 0)[RTRS_SMALL_VALUE(sort)] ? yes : no;
}

/* An undeclared variable has the largest sorts. */
static int variable_fits(rtrs_engine *e, const rtrs_symbol_info *info, size_t sort, int loosely) {
  unsigned own;
  search s;
  size_t upper;
  start_search(&s, e);
  own = sort_of_variable(&s, info);
  if (own != RTRS_ANY_SORT && loosely) return rtrs_sort_fits(e, own, (unsigned)sort);
  if (own != RTRS_ANY_SORT) return fits(&s, own, sort);
  for (upper = 0; upper < s.width && !loosely; ++upper) {
    if (upper != sort && fits(&s, sort, upper) && !rtrs_is_kind(s.program, upper)) return 0;
  }
  return 1;
}

static rtrs_word test_variable(rtrs_machine *m, rtrs_word term, rtrs_word sort, int loosely) {
  const rtrs_symbol_info *info;
  if (RTRS_TAG(term) != RTRS_KIND_TAG(RTRS_CONSTANT_KIND) ||
      RTRS_PAYLOAD(term) < RTRS_PROGRAM_END(m->program)) {
    return 0;
  }
  info = rtrs_symbol_info_of(RTRS_ENGINE(m), (unsigned)RTRS_PAYLOAD(term));
  if (!(info->flags & RTRS_SYMBOL_VARIABLE)) return 0;
  return variable_fits(RTRS_ENGINE(m), info, (size_t)RTRS_SMALL_VALUE(sort), loosely) ? term : 0;
}

rtrs_word rtrs_primitive_variable_has_sort(rtrs_machine *m, rtrs_word term, rtrs_word sort) {
  return test_variable(m, term, sort, 0);
}

rtrs_word rtrs_primitive_variable_has_kind(rtrs_machine *m, rtrs_word term, rtrs_word sort) {
  return test_variable(m, term, sort, 1);
}
