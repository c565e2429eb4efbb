#include "text/mixfix_parser.h"

#include <string.h>

#include "text/mixfix_state.h"
#include "text/reader.h"
#include "text/sorts.h"

#define MOST_PARSES 1024
#define KEPT_TOKENS 4096 /* after a longer term, the arrays are given back */

static void *resize(void *e, void *block, size_t size) {
  if (size > 0) return rtrs_realloc(e, block, size);
  rtrs_free(e, block);
  return NULL;
}

static void serve_interrupts(void *e) { RTRS_POLL(&RTRS_ENGINE(e)->machine); }

static rtrs_mixfix_parser *parser_of(rtrs_engine *e) {
  rtrs_mixfix_state *state = RTRS_MIXFIX_STATE(e);
  rtrs_mixfix_parser *p = state->parser;
  if (!p) {
    p = state->parser = memset(rtrs_malloc(e, sizeof *p), 0, sizeof *p);
    p->chart.context = p->e = e;
    p->chart.resize = resize;
    p->chart.poll = serve_interrupts;
  }
  if (!p->is_loaded) rtrs_load_grammar(e, &p->grammar);
  p->is_loaded = 1;
  return p;
}

static void give_back_arrays(rtrs_mixfix_parser *p) {
  rtrs_empty_chart(&p->chart);
  p->tokens = resize(p->e, p->tokens, 0);
  p->words = resize(p->e, p->words, 0);
  p->best = resize(p->e, p->best, 0);
  p->rival = resize(p->e, p->rival, 0);
  p->numbers = resize(p->e, p->numbers, 0);
  p->token_capacity = p->word_capacity = p->best_capacity = p->rival_capacity = 0;
  p->number_capacity = 0;
}

/* ---- Choosing a parse ---- */

static size_t count_ill_sorted(rtrs_mixfix_parser *p, const rtrs_parse_step *step, size_t count) {
  size_t depth = 0, ill_sorted = 0;
  unsigned *sorts;
  p->numbers = rtrs_grow(p->e, p->numbers, &p->number_capacity, 2 * count, sizeof(int));
  sorts = (unsigned *)p->numbers;
  for (; count > 0; --count, ++step) {
    const rtrs_meaning *meaning;
    const rtrs_symbol_info *info;
    if (step->production == RTRS_NONE) {
      sorts[depth++] = (unsigned)p->grammar.sorts[p->tokens[step->origin].sort].program_sort;
      continue;
    }
    meaning = &p->grammar.meanings[step->production];
    if (meaning->operand != RTRS_NONE) sorts[depth++] = RTRS_ANY_SORT;
    if (!meaning->symbol) continue;
    info = rtrs_symbol_info_of(p->e, meaning->symbol);
    depth -= info->arity;
    sorts[depth] = rtrs_least_result(p->e, info, sorts + depth);
    ill_sorted += sorts[depth++] == RTRS_ANY_SORT;
  }
  return ill_sorted;
}

static unsigned symbol_of(const rtrs_mixfix_parser *p, const rtrs_parse_step *step) {
  return step->production == RTRS_NONE ? 0 : p->grammar.meanings[step->production].symbol;
}

static const rtrs_parse_step *skip_brackets(const rtrs_mixfix_parser *p, const rtrs_parse_step *at,
                                            const rtrs_parse_step *end) {
  while (at < end && at->production != RTRS_NONE && !symbol_of(p, at)) ++at;
  return at;
}

static int is_best_term(const rtrs_mixfix_parser *p, const rtrs_parse_step *at, size_t count) {
  const rtrs_parse_step *const end = at + count, *const best_end = p->best + p->best_count;
  const rtrs_parse_step *best = p->best;
  for (;; ++at, ++best) {
    at = skip_brackets(p, at, end);
    best = skip_brackets(p, best, best_end);
    if (at == end || best == best_end) return at == end && best == best_end;
    if (symbol_of(p, at) != symbol_of(p, best)) return 0;
    if (at->production == RTRS_NONE && at->origin != best->origin) return 0;
  }
}

static void keep(rtrs_engine *e, rtrs_parse_step **copy, size_t *capacity,
                 const rtrs_parse_step *steps, size_t count) {
  *copy = rtrs_grow(e, *copy, capacity, count, sizeof *steps);
  memcpy(*copy, steps, count * sizeof *steps);
}

/* Leaves the best parse in `best`, and some other one in `rival`. Gives whether it is a tie. */
static int compare_parses(rtrs_mixfix_parser *p) {
  size_t fewest = count_ill_sorted(p, p->best, p->best_count), tried = 1, count;
  int is_tied = 0;
  p->rival_count = 0;
  do {
    const rtrs_parse_step *steps = rtrs_parse_steps(&p->chart, &count);
    size_t ill_sorted;
    serve_interrupts(p->e);
    if (is_best_term(p, steps, count)) continue;
    ill_sorted = count_ill_sorted(p, steps, count);
    if (ill_sorted < fewest) {
      keep(p->e, &p->rival, &p->rival_capacity, p->best, p->rival_count = p->best_count);
      keep(p->e, &p->best, &p->best_capacity, steps, p->best_count = count);
      fewest = ill_sorted;
      is_tied = 0;
    } else if (!is_tied) {
      keep(p->e, &p->rival, &p->rival_capacity, steps, p->rival_count = count);
      is_tied = ill_sorted == fewest;
    }
    if (is_tied && fewest == 0) return 1;
  } while (++tried <= MOST_PARSES && rtrs_next_parse(&p->chart));
  return is_tied || (tried > MOST_PARSES && p->rival_count > 0);
}

/* ---- Term code ---- */

static void emit_production(rtrs_mixfix_parser *p, const rtrs_parse_step *step) {
  const rtrs_meaning *meaning = &p->grammar.meanings[step->production];
  const rtrs_production *production = &p->grammar.rules.productions[step->production];
  rtrs_mixfix_token *first = &p->tokens[step->origin];
  unsigned height = 1;
  if (meaning->operand != RTRS_NONE) rtrs_emit_value(p->e, RTRS_SMALL(meaning->operand));
  if (!meaning->symbol) return;
  if (first->height > 1 && p->grammar.rules.parts[production->first_part].terminal != RTRS_NONE &&
      RTRS_HAS_SYNTAX(rtrs_symbol_info_of(p->e, meaning->symbol), RTRS_SYNTAX_ITERATED)) {
    height = first->height;
    first->height = 1;
  }
  for (; height > 0; --height) rtrs_emit_symbol(p->e, RTRS_OP_APPLY, meaning->symbol);
}

static void emit_best(rtrs_mixfix_parser *p) {
  const rtrs_parse_step *step;
  size_t i;
  for (step = p->best; step < p->best + p->best_count; ++step) {
    const rtrs_mixfix_token *token = &p->tokens[step->origin];
    if (step->production != RTRS_NONE) {
      emit_production(p, step);
    } else if (token->variable) {
      rtrs_emit_symbol(p->e, RTRS_OP_BUILD, token->variable);
    } else {
      rtrs_emit_literal(p, token);
    }
  }
  for (i = 0; i < p->token_count; ++i) {
    if (p->tokens[i].height == 1) continue;
    rtrs_source_error(p->e, p->source, p->tokens[i].place,
                      "'^' needs an operator with 'iter', and its argument in parentheses");
  }
}

static int goal_for(const rtrs_mixfix_parser *p, unsigned variable) {
  const char *name = variable ? rtrs_symbol_info_of(p->e, variable)->name : NULL;
  const rtrs_variable_info *declared =
      name ? rtrs_declared_variable(p->e->machine.program, name, strlen(name)) : NULL;
  const int sort = declared ? rtrs_grammar_sort_of(&p->grammar, declared->sort) : RTRS_NONE;
  return sort == RTRS_NONE ? p->grammar.goal : p->grammar.sorts[sort].goal;
}

void rtrs_parse_mixfix(rtrs_engine *e, const rtrs_source *source, size_t size, unsigned variable) {
  rtrs_mixfix_parser *p = parser_of(e);
  const rtrs_parse_step *steps;
  enum rtrs_chart_result result;
  p->source = source;
  rtrs_split_mixfix(p, RTRS_PLACE(source), RTRS_PLACE(source) + (unsigned)size);
  result = rtrs_fill_chart(&p->chart, &p->grammar.rules, p->words, (int)p->token_count,
                           goal_for(p, variable), RTRS_NONE);
  if (result == RTRS_NO_PARSE) rtrs_refuse_no_parse(p);
  if (result == RTRS_TOO_AMBIGUOUS) {
    rtrs_source_error(e, source, p->tokens[0].place,
                      "this term is too ambiguous to read; add parentheses");
  }
  steps = rtrs_parse_steps(&p->chart, &p->best_count);
  keep(e, &p->best, &p->best_capacity, steps, p->best_count);
  if (rtrs_next_parse(&p->chart) && compare_parses(p)) rtrs_refuse_ambiguity(p);
  rtrs_start_emitting(e);
  emit_best(p);
  rtrs_finish_emitting(e);
  if (p->token_capacity > KEPT_TOKENS) give_back_arrays(p);
}
