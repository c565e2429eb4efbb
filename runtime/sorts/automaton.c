/* Reads the table of "sorts/operations.h", and answers from it. Nothing here moves nodes. */
#include <string.h>

#include "program_tables.h"
#include "sorts/chains.h"
#include "sorts/operations.h"
#include "text/mixfix_state.h"
#include "values/values.h"

typedef struct automaton {
  rtrs_table_steps operations; /* the last has code 0 */
  size_t *records;             /* where each starts */
  size_t record_capacity, record_count;
  size_t *choices;        /* for each symbol, the operation after its CHOICE, or 0 */
  unsigned char *members; /* for each record, `width` bytes with a bit for each symbol */
  size_t width;
} automaton;

static void require(rtrs_engine *e, int holds) {
  if (!holds) rtrs_malformed_table(e, RTRS_SORTS_TABLE);
}

static void note_operation(rtrs_engine *e, automaton *a, size_t index) {
  const rtrs_table_step next = a->operations.at[index];
  const rtrs_program *program = e->machine.program;
  const int is_test = next.code == RTRS_SORTS_SORT || next.code == RTRS_SORTS_KIND;
  if (is_test || next.code == RTRS_SORTS_CHOICE) {
    a->records =
        rtrs_grow(e, a->records, &a->record_capacity, a->record_count + 1, sizeof *a->records);
    a->records[a->record_count++] = index;
  }
  if (is_test) require(e, next.number < program->sort_count);
  if (next.code == RTRS_SORTS_MEMBER || next.code == RTRS_SORTS_VARIANT ||
      next.code == RTRS_SORTS_CHOICE) {
    require(e, a->record_count && next.number < program->symbol_count);
  }
  if (next.code == RTRS_SORTS_INCLUDES) require(e, next.number + 1 < a->record_count);
  if (next.code == RTRS_SORTS_CHOICE) a->choices[next.number] = index + 1;
}

/* A fault may cut this short. `members` is set last, so the next call then starts again. */
static void read_table(rtrs_engine *e, automaton *a) {
  const rtrs_program *program = e->machine.program;
  size_t i, row;
  a->record_count = 0;
  if (!a->choices) a->choices = rtrs_malloc(e, (program->symbol_count + 1) * sizeof *a->choices);
  memset(a->choices, 0, program->symbol_count * sizeof *a->choices);
  rtrs_read_steps(e, RTRS_SORTS_TABLE, 0, &a->operations);
  for (i = 0; i < a->operations.count; ++i) note_operation(e, a, i);
  a->width = program->symbol_count / 8 + 1;
  a->members = rtrs_malloc(e, a->record_count * a->width + 1);
  memset(a->members, 0, a->record_count * a->width);
  for (i = row = 0; i < a->operations.count; ++i) {
    const rtrs_table_step next = a->operations.at[i];
    if (row + 1 < a->record_count && a->records[row + 1] == i) ++row;
    if (next.code == RTRS_SORTS_INCLUDES)
      memcpy(a->members + row * a->width, a->members + next.number * a->width, a->width);
    if (next.code != RTRS_SORTS_MEMBER) continue;
    a->members[row * a->width + next.number / 8] |= (unsigned char)(1U << next.number % 8);
  }
}

static const automaton *automaton_of(rtrs_engine *e) {
  automaton *a = RTRS_SLOT(e, RTRS_SLOT_SORT_AUTOMATON, automaton, NULL);
  if (RTRS_UNLIKELY(!a->members)) read_table(e, a);
  return a;
}

static unsigned class_of_value(rtrs_machine *m, unsigned symbol, rtrs_word value) {
  int sign;
  if (symbol == RTRS_SYMBOL_STRING) {
    return rtrs_primitive_bytes_length(m, value) == RTRS_SMALL(1) ? RTRS_SORTS_CHARACTER
                                                                  : RTRS_SORTS_STRING;
  }
  if (symbol != RTRS_SYMBOL_BIG_INTEGER) return 0;
  sign = rtrs_compare_integers(rtrs_as_written(value), RTRS_SMALL(0));
  return sign < 0 ? RTRS_SORTS_NEGATIVE : sign > 0 ? RTRS_SORTS_POSITIVE : RTRS_SORTS_ZERO;
}

rtrs_word rtrs_primitive_has_sort(rtrs_machine *m, rtrs_word term, rtrs_word record) {
  const automaton *a = automaton_of(RTRS_ENGINE(m));
  const size_t row = (size_t)RTRS_SMALL_VALUE(record);
  const rtrs_table_step *test;
  unsigned symbol = RTRS_IS_NODE(term) ? RTRS_SYMBOL_OF_NODE(RTRS_ENGINE(m), term) : 0, own;
  require(RTRS_ENGINE(m), RTRS_IS_SMALL(record) && row < a->record_count);
  if (symbol < RTRS_FIRST_SYMBOL) symbol = rtrs_view_symbol(RTRS_ENGINE(m), term);
  own = symbol - RTRS_FIRST_SYMBOL;
  if (own < m->program->symbol_count) {
    return a->members[row * a->width + own / 8] >> own % 8 & 1 ? term : 0;
  }
  test = a->operations.at + a->records[row];
  require(RTRS_ENGINE(m), test->code != RTRS_SORTS_CHOICE);
  if (symbol < RTRS_FIRST_SYMBOL)
    return test[1].number & class_of_value(m, symbol, term) ? term : 0;
  return test->code == RTRS_SORTS_KIND
             ? rtrs_primitive_variable_has_kind(m, term, RTRS_SMALL(test->number))
             : rtrs_primitive_variable_has_sort(m, term, RTRS_SMALL(test->number));
}

/* The list of both arguments' operands. */
static rtrs_word join(rtrs_engine *e, rtrs_word term) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, rtrs_view_symbol(e, term));
  rtrs_word pieces[6] = {0};
  size_t i;
  for (i = 0; i < 2; ++i) {
    rtrs_word inner = pieces[3 * i] = rtrs_view_argument(e, term, i);
    if (rtrs_view_symbol(e, inner) < RTRS_FIRST_SYMBOL || rtrs_mixfix_operator(e, &inner) != info)
      continue;
    pieces[3 * i] = inner;
    pieces[3 * i + 1] = RTRS_SPLICE;
  }
  return rtrs_list_join(&e->machine, 2, pieces);
}

static const rtrs_table_step *choice_of(rtrs_engine *e, unsigned symbol) {
  const automaton *a = automaton_of(e);
  symbol -= RTRS_FIRST_SYMBOL;
  require(e, symbol < e->machine.program->symbol_count && a->choices[symbol]);
  return a->operations.at + a->choices[symbol];
}

unsigned rtrs_variant_for(rtrs_engine *e, unsigned symbol, const rtrs_word *arguments) {
  const rtrs_table_step *at = choice_of(e, symbol);
  const size_t arity = rtrs_symbol_info_of(e, symbol)->arity;
  at += at->code == RTRS_SORTS_IDENTITY;
  while (at->code == RTRS_SORTS_VARIANT) {
    const unsigned variant = at->number + RTRS_FIRST_SYMBOL;
    int fits = 1;
    for (++at; at->code == RTRS_SORTS_ARGUMENT; at += 2) {
      require(e, at->number < arity && at[1].code == RTRS_SORTS_PASSES);
      fits = fits &&
             rtrs_primitive_has_sort(&e->machine, arguments[at->number], RTRS_SMALL(at[1].number));
    }
    if (fits) return variant;
  }
  return 0;
}

rtrs_word rtrs_primitive_choose_variant(rtrs_machine *m, rtrs_word term) {
  rtrs_engine *e = RTRS_ENGINE(m);
  const unsigned symbol = rtrs_view_symbol(e, term);
  const rtrs_table_step *at = choice_of(e, symbol);
  const size_t arity = rtrs_view_arity(e, term), first = e->arguments.count;
  unsigned variant;
  size_t i;
  for (i = 0; i < 2 && at->code == RTRS_SORTS_IDENTITY; ++i) {
    require(e, arity == 2);
    if (rtrs_view_symbol(e, rtrs_view_argument(e, term, i)) == at->number + RTRS_FIRST_SYMBOL)
      return rtrs_view_argument(e, term, 1 - i);
  }
  for (i = 0; i < arity; ++i) RTRS_PUSH(e, rtrs_view_argument(e, term, i));
  variant = rtrs_variant_for(e, symbol, e->arguments.words + first);
  if (variant && rtrs_symbol_info_of(e, variant)->arity != arity) {
    require(e, rtrs_symbol_info_of(e, variant)->arity == 1 && arity == 2);
    rtrs_roots_set(e, &e->arguments, first, join(e, term));
  }
  term = variant ? rtrs_build(m, variant, e->arguments.words + first) : 0;
  e->arguments.count = first;
  return term;
}
