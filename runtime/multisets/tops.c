/* The order on the tops of terms, from the table of "multisets/table.h". */
#include "multisets/order.h"

#include <string.h>

#include "multisets/table.h"
#include "program_tables.h"
#include "values/values.h"

unsigned rtrs_top_of(const term_order *o, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(o->engine, term);
  int sign;
  if (symbol >= RTRS_FIRST_SYMBOL) return symbol;
  if (symbol != RTRS_SYMBOL_BIG_INTEGER) return symbol == RTRS_SYMBOL_LIST ? TOP_LIST : TOP_STRING;
  sign = rtrs_compare_integers(rtrs_as_written(term), RTRS_SMALL(0));
  return sign < 0 ? TOP_NEGATIVE : sign > 0 ? TOP_POSITIVE : TOP_ZERO;
}

#define COMPARE_NUMBERS(a, b) (((a) > (b)) - ((a) < (b)))

/* The definition of the order, of which `places` is the outcome. */
static int compare_by_names(const term_order *o, unsigned a, unsigned b) {
  const rtrs_symbol_info *a_info, *b_info;
  unsigned a_rank = o->input_rank, b_rank = o->input_rank;
  int by_name;
  if (a < o->top_count) a_rank = o->ranks[a = o->sources[a]];
  if (b < o->top_count) b_rank = o->ranks[b = o->sources[b]];
  if (a_rank != b_rank) return COMPARE_NUMBERS(a_rank, b_rank);
  if (a == b || a < RTRS_FIRST_SYMBOL || b < RTRS_FIRST_SYMBOL) return COMPARE_NUMBERS(a, b);
  a_info = rtrs_symbol_info_of(o->engine, a);
  b_info = rtrs_symbol_info_of(o->engine, b);
  by_name = strcmp(a_info->name, b_info->name);
  if (by_name) return by_name;
  return a_info->arity != b_info->arity ? COMPARE_NUMBERS(a_info->arity, b_info->arity)
                                        : COMPARE_NUMBERS(a, b);
}

int rtrs_compare_tops(const term_order *o, unsigned a, unsigned b) {
  if (a < o->top_count && b < o->top_count) return COMPARE_NUMBERS(o->places[a], o->places[b]);
  return compare_by_names(o, a, b);
}

static void read_ranks(term_order *o) {
  rtrs_engine *e = o->engine;
  rtrs_table_steps steps = {NULL, 0, 0};
  const rtrs_table_step *step;
  unsigned top = 0;
  rtrs_read_steps(e, RTRS_ORDER_TABLE, 0, &steps);
  for (step = steps.at; step->code; step++, top++) {
    const int has_source = step->code == RTRS_ORDER_SOURCE;
    if (top == TOP_LIST) top = RTRS_FIRST_SYMBOL;
    if (top >= o->top_count || (has_source && step->number + RTRS_FIRST_SYMBOL >= top))
      rtrs_malformed_table(e, RTRS_ORDER_TABLE);
    if (has_source) {
      o->sources[top] = o->sources[step->number + RTRS_FIRST_SYMBOL];
      continue;
    }
    o->ranks[top] = step->number;
    o->has_ranks |= step->number != 0 && e->machine.program->notation != RTRS_NOTATION_VERBATIM;
    if (top >= RTRS_FIRST_SYMBOL && rtrs_symbol_info_of(e, top)->arity == 0)
      o->input_rank = MAX(o->input_rank, step->number);
  }
  rtrs_free(e, steps.at);
  /* Natural numbers are compared as words. */
  if (o->ranks[TOP_ZERO] > o->ranks[TOP_POSITIVE]) rtrs_malformed_table(e, RTRS_ORDER_TABLE);
}

/* A heap sort, since qsort passes no context. */
static void sift(const term_order *o, unsigned *tops, size_t at, size_t count) {
  const unsigned top = tops[at];
  size_t child;
  for (; (child = 2 * at + 1) < count; at = child) {
    if (child + 1 < count && compare_by_names(o, tops[child], tops[child + 1]) < 0) child++;
    if (compare_by_names(o, top, tops[child]) >= 0) break;
    tops[at] = tops[child];
  }
  tops[at] = top;
}

static void give_places(term_order *o, unsigned *tops) {
  size_t count = 0, i;
  for (i = 0; i < o->top_count; i++)
    if (o->sources[i] == i) tops[count++] = (unsigned)i;
  for (i = count / 2; i-- > 0;) sift(o, tops, i, count);
  while (count > 0) {
    o->places[tops[0]] = (unsigned)count;
    tops[0] = tops[--count];
    sift(o, tops, 0, count);
  }
  for (i = 0; i < o->top_count; i++) o->places[i] = o->places[o->sources[i]];
}

static void describe_kinds(term_order *o) {
  const rtrs_program *program = o->engine->machine.program;
  unsigned i;
  for (i = 2; i < 2 * KIND_COUNT; i += 4) o->is_ordered[i] = 1;
  o->is_ordered[RTRS_KIND_TAG(RTRS_STRING_KIND)] = 1;
  for (i = 0; i < program->layout_count; i++) {
    const rtrs_layout *layout = &program->layouts[i];
    if (layout->form == RTRS_TUPLE || layout->form == RTRS_WRAPPER)
      o->kind_places[i + 1] = o->places[layout->symbol];
    if (layout->form == RTRS_ENUMERATION)
      o->kind_symbols[i + 1] = program->layout_data + layout->first;
    o->is_ordered[RTRS_KIND_TAG(i + 1)] =
        layout->form == RTRS_WRAPPER ||
        (layout->form == RTRS_COUNT && o->places[layout->base] < o->places[layout->symbol]);
  }
}

/* The slot is set last, so that a fault leaves no half-made order. */
const term_order *rtrs_make_term_order(rtrs_engine *e) {
  const size_t count = RTRS_FIRST_SYMBOL + e->machine.program->symbol_count;
  term_order made, *kept;
  unsigned i;
  memset(&made, 0, sizeof made);
  made.engine = e;
  made.top_count = count;
  made.ranks = memset(rtrs_malloc(e, 4 * count * sizeof i), 0, 4 * count * sizeof i);
  made.sources = made.ranks + count;
  made.places = made.sources + count;
  for (i = 0; i < count; i++) made.sources[i] = i;
  read_ranks(&made);
  give_places(&made, made.places + count);
  made.stored_places = made.places;
  if (e->machine.program->stored_numbers) {
    made.stored_places = made.places + count;
    for (i = 0; i < count; i++)
      made.stored_places[e->machine.program->stored_numbers[i]] = made.places[i];
  }
  describe_kinds(&made);
  kept = RTRS_SLOT(e, RTRS_SLOT_TERM_ORDER, term_order, NULL);
  *kept = made;
  return kept;
}
