#include "text/mixfix_grammar.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "program_tables.h"

/* The table may come from an .arm file, so no number in it is trusted. */
typedef struct loader {
  rtrs_engine *e;
  rtrs_mixfix_grammar *grammar;
  const char *at, *end; /* the rest of the row */
  size_t row_count, part_count, part_capacity;
} loader;

static void require(const loader *l, int holds) {
  if (!holds) rtrs_malformed_table(l->e, RTRS_GRAMMAR_TABLE);
}

static int accept(loader *l, char c) {
  if (l->at == l->end || *l->at != c) return 0;
  ++l->at;
  if (l->at < l->end && *l->at == ' ') ++l->at;
  return 1;
}

static int take_below(loader *l, long limit) {
  const char *const first = l->at;
  long number = 0;
  for (; l->at < l->end && l->at - first < 9 && *l->at >= '0' && *l->at <= '9'; ++l->at) {
    number = number * 10 + (*l->at - '0');
  }
  require(l, l->at > first && number < limit && (l->at == l->end || *l->at == ' '));
  if (l->at < l->end) ++l->at;
  return (int)number;
}

static int take_or_none(loader *l, long limit) {
  return accept(l, '-') ? RTRS_NONE : take_below(l, limit);
}

static int take_category(loader *l) { return take_below(l, l->grammar->rules.category_count); }

static unsigned take_symbol(loader *l) {
  const int by_name = accept(l, '=');
  const int number = take_or_none(l, (long)l->e->machine.program->symbol_count);
  const rtrs_symbol_info *info;
  unsigned symbol;
  if (number == RTRS_NONE) return 0;
  if (!by_name) return RTRS_FIRST_SYMBOL + (unsigned)number;
  info = &l->e->machine.program->symbols[number];
  symbol = rtrs_symbol_find(l->e, info->name, strlen(info->name), info->arity, 0);
  require(l, symbol != 0);
  return symbol;
}

static rtrs_text take_rest(loader *l) {
  rtrs_text text;
  text.bytes = l->at;
  text.size = (size_t)(l->end - l->at);
  l->at = l->end;
  return text;
}

static void read_heading(loader *l) {
  rtrs_mixfix_grammar *g = l->grammar;
  g->module.bytes = l->at;
  while (l->at < l->end && *l->at != ' ') ++l->at;
  g->module.size = (size_t)(l->at - g->module.bytes);
  require(l, g->rules.category_count == 0 && accept(l, ' '));
  g->rules.category_count = take_below(l, 2 * (long)l->row_count + 8);
  g->goal = take_category(l);
}

static void read_sort(loader *l) {
  rtrs_grammar_sort *sort = &l->grammar->sorts[l->grammar->sort_count++];
  sort->category = take_category(l);
  sort->goal = take_category(l);
  sort->program_sort = take_or_none(l, (long)l->e->machine.program->sort_count);
  sort->name = take_rest(l);
}

static void read_terminal(loader *l) {
  rtrs_mixfix_grammar *g = l->grammar;
  const int number = g->rules.terminal_count++;
  g->spellings[number].text = g->terminals[number] = take_rest(l);
  g->spellings[number].terminal = number;
}

/* One that passes its term on takes one. */
static unsigned arity_of(const loader *l, const rtrs_meaning *meaning) {
  return meaning->symbol ? rtrs_symbol_info_of(l->e, meaning->symbol)->arity : 1;
}

static void read_literal(loader *l) {
  static const unsigned part_counts[RTRS_LITERAL_CLASS_COUNT] = {1, 1, 1, 1, 1, 1, 2, 0, 0, 2, 2};
  const int literals = take_below(l, RTRS_LITERAL_CLASS_COUNT);
  rtrs_meaning *meaning = &l->grammar->literals[literals];
  meaning->operand = take_below(l, l->grammar->sort_count);
  meaning->symbol = take_symbol(l);
  require(l, arity_of(l, meaning) == part_counts[literals]);
}

/* Gives whether it is a hole. */
static int read_part(loader *l) {
  rtrs_grammar *rules = &l->grammar->rules;
  rtrs_grammar_part *part;
  rules->parts = rtrs_grow(l->e, rules->parts, &l->part_capacity, l->part_count + 1, sizeof *part);
  part = &rules->parts[l->part_count++];
  part->terminal = part->category = part->bound = part->sort = RTRS_NONE;
  if (!accept(l, '_')) {
    part->terminal = take_below(l, rules->terminal_count);
    return 0;
  }
  part->category = take_category(l);
  part->bound = take_or_none(l, RTRS_MAX_PRECEDENCE + 1);
  part->sort = take_below(l, l->grammar->sort_count);
  return 1;
}

static void read_production(loader *l) {
  rtrs_grammar *rules = &l->grammar->rules;
  rtrs_meaning *meaning = &l->grammar->meanings[rules->production_count];
  rtrs_production *production = &rules->productions[rules->production_count++];
  unsigned holes = 0;
  production->category = take_category(l);
  production->precedence = take_below(l, RTRS_MAX_PRECEDENCE + 1);
  meaning->symbol = take_symbol(l);
  meaning->operand = take_or_none(l, INT_MAX);
  production->first_part = (int)l->part_count;
  while (l->at < l->end) holes += (unsigned)read_part(l);
  production->size = (int)l->part_count - production->first_part;
  require(l, production->size > (holes > 0) &&
                 arity_of(l, meaning) == holes + (meaning->operand != RTRS_NONE));
}

static void read_row(loader *l) {
  if (accept(l, 'g')) {
    read_heading(l);
  } else if (accept(l, 's')) {
    read_sort(l);
  } else if (accept(l, 't')) {
    read_terminal(l);
  } else if (accept(l, 'l')) {
    read_literal(l);
  } else if (accept(l, 'p')) {
    read_production(l);
  }
  require(l, l->at == l->end);
}

static void count_row(loader *l) { ++l->row_count; }

static void for_each_row(loader *l, const rtrs_table *table, void (*visit)(loader *)) {
  const rtrs_text *text = l->e->machine.program->texts + table->first_text;
  const rtrs_text *const last = text + table->text_count;
  for (; text < last; ++text) {
    size_t at = 0;
    while (at < text->size) {
      const char *const line_end = memchr(text->bytes + at, '\n', text->size - at);
      l->at = text->bytes + at;
      l->end = line_end ? line_end : text->bytes + text->size;
      at = (size_t)(l->end - text->bytes) + 1;
      visit(l);
    }
  }
}

static int compare_texts(const void *first, const void *second) {
  const rtrs_text *a = first, *b = second;
  if (a->size != b->size) return a->size < b->size ? -1 : 1;
  return memcmp(a->bytes, b->bytes, a->size);
}

/* What an earlier attempt left, before a fault, is used again. */
#define ALLOCATE(e, block, count) \
  ((block) = rtrs_realloc(e, block, ((count) + 1) * sizeof *(block)))

void rtrs_load_grammar(rtrs_engine *e, rtrs_mixfix_grammar *g) {
  const rtrs_program *program = e->machine.program;
  const rtrs_table *table = rtrs_find_table(program, RTRS_GRAMMAR_TABLE);
  loader l = {0};
  size_t i;
  l.e = e;
  l.grammar = g;
  for_each_row(&l, table, count_row);
  g->sort_count = g->rules.production_count = g->rules.terminal_count = g->rules.category_count = 0;
  ALLOCATE(e, g->rules.productions, l.row_count);
  ALLOCATE(e, g->meanings, l.row_count);
  ALLOCATE(e, g->sorts, l.row_count);
  ALLOCATE(e, g->terminals, l.row_count);
  ALLOCATE(e, g->spellings, l.row_count);
  for (i = 0; i < RTRS_LITERAL_CLASS_COUNT; ++i) g->literals[i].operand = RTRS_NONE;
  for_each_row(&l, table, read_row);
  require(&l, g->rules.category_count > 0 && g->rules.terminal_count > 0);
  qsort(g->spellings, (size_t)g->rules.terminal_count, sizeof *g->spellings, compare_texts);
  ALLOCATE(e, g->rules.index, RTRS_INDEX_SIZE(&g->rules));
  rtrs_index_grammar(&g->rules);
}

int rtrs_terminal_spelled(const rtrs_mixfix_grammar *g, const char *text, size_t size) {
  const rtrs_spelling *found;
  rtrs_text wanted;
  wanted.bytes = text;
  wanted.size = size;
  found =
      bsearch(&wanted, g->spellings, (size_t)g->rules.terminal_count, sizeof *found, compare_texts);
  return found ? found->terminal : RTRS_NONE;
}

int rtrs_grammar_sort_named(const rtrs_mixfix_grammar *g, const char *name, size_t size) {
  const size_t brackets = size > 2 && name[0] == '[' && name[size - 1] == ']';
  int sort;
  for (sort = 0; sort < g->sort_count; ++sort) {
    const rtrs_text *own = &g->sorts[sort].name;
    if (own->size == size && !memcmp(own->bytes, name, size)) return sort;
    if (own->size == size - 2 * brackets && !memcmp(own->bytes, name + brackets, own->size)) {
      /* A kind has the number of its category. */
      return g->sorts[sort].category < g->sort_count ? g->sorts[sort].category : RTRS_NONE;
    }
  }
  return RTRS_NONE;
}

int rtrs_grammar_sort_of(const rtrs_mixfix_grammar *g, unsigned program_sort) {
  int sort;
  for (sort = 0; sort < g->sort_count; ++sort) {
    if (g->sorts[sort].program_sort == (int)program_sort) return sort;
  }
  return RTRS_NONE;
}
