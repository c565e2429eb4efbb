/* Makes a plan from a term and its marks, in one walk with its own stack. */
#include <string.h>

#include "api/api.h"
#include "text/sorts.h"

enum { SMALL_TABLE = 32, SMALL_STACK = 4096 };

typedef struct walk {
  rtrs_engine *e;
  rtrs_planner *planner;
  rtrs_plan *plan;
  int as_written;
} walk;

#define MAKE_ROOM(e, items, capacity, needed)                                        \
  ((needed) > (capacity)                                                             \
       ? (void)((items) = rtrs_grow(e, items, &(capacity), needed, sizeof *(items))) \
       : (void)0)

rtrs_word rtrs_argument_marks(rtrs_engine *e, rtrs_word marks, size_t index) {
  if (marks == RTRS_MARK_ARGUMENTS_NORMAL) return RTRS_MARK_NORMAL;
  return RTRS_IS_SMALL(marks) ? marks : rtrs_view_argument(e, marks, index);
}

/* ---- The table of planned terms ---- */

static rtrs_planned *table_entry(const rtrs_planner *planner, rtrs_word term) {
  size_t at = (term >> 3) * 0x9E3779B1UL;
  for (at ^= at >> 15;; ++at) {
    rtrs_planned *entry = &planner->table[at & (planner->table_capacity - 1)];
    if (entry->term == term || entry->term == 0) return entry;
  }
}

static void grow_table(rtrs_engine *e, rtrs_planner *planner) {
  rtrs_planned *old = planner->table;
  size_t old_capacity = planner->table_capacity;
  size_t capacity = old_capacity ? old_capacity * 2 : SMALL_TABLE;
  size_t i;
  planner->table = rtrs_malloc(e, capacity * sizeof *old);
  planner->table_capacity = capacity;
  memset(planner->table, 0, capacity * sizeof *old);
  for (i = 0; i < old_capacity; ++i) {
    if (old[i].term) *table_entry(planner, old[i].term) = old[i];
  }
  rtrs_free(e, old);
}

static void note_planned(const walk *w, rtrs_word term, unsigned step) {
  rtrs_planned *entry;
  if (w->planner->table_count * 2 >= w->planner->table_capacity) grow_table(w->e, w->planner);
  entry = table_entry(w->planner, term);
  entry->term = term;
  entry->step = step;
  ++w->planner->table_count;
}

static const rtrs_planned *find_planned(const walk *w, rtrs_word term) {
  const rtrs_planned *entry = w->planner->table_count ? table_entry(w->planner, term) : NULL;
  return entry && entry->term ? entry : NULL;
}

/* ---- Steps ---- */

static unsigned add_register(const walk *w, rtrs_word value, enum rtrs_phase phase) {
  rtrs_plan *plan = w->plan;
  size_t index = plan->registers.count;
  if (index >= RTRS_NO_STEP / 2) rtrs_raise_out_of_memory(w->e);
  MAKE_ROOM(w->e, plan->steps, plan->step_capacity, index + 1);
  rtrs_roots_push(w->e, &plan->registers, value);
  memset(&plan->steps[index], 0, sizeof *plan->steps);
  plan->steps[index].next = plan->steps[index].last_user = RTRS_NO_STEP;
  plan->steps[index].phase = (unsigned char)phase;
  return (unsigned)index;
}

/* With new arguments a variant may be another, and the rules must be tried again. */
static void set_symbol(rtrs_engine *e, rtrs_step *step, unsigned symbol) {
  const rtrs_program *program = e->machine.program;
  step->symbol = symbol;
  if (symbol == RTRS_SYMBOL_LIST || rtrs_symbol_info_of(e, symbol)->arity == 0) return;
  step->is_chain = rtrs_chain_operator(e, symbol) != 0;
  if (step->is_chain || program->subsort_count > 0) step->symbol = rtrs_api_users_symbol(e, symbol);
}

/* `values` are those of the term's arguments. */
static unsigned add_step(const walk *w, rtrs_word term, unsigned *values, size_t count,
                         enum rtrs_phase phase) {
  rtrs_plan *plan = w->plan;
  unsigned step;
  size_t i;
  for (i = 0; i < count; ++i) {
    if (values[i] != RTRS_NO_STEP) continue;
    values[i] = add_register(w, rtrs_view_argument(w->e, term, i), RTRS_CLOSED);
  }
  if (plan->operand_count + count >= RTRS_NO_STEP) rtrs_raise_out_of_memory(w->e);
  MAKE_ROOM(w->e, plan->operands, plan->operand_capacity, plan->operand_count + count);
  step = add_register(w, 0, phase);
  set_symbol(w->e, &plan->steps[step], rtrs_view_symbol(w->e, term));
  plan->steps[step].first_operand = (unsigned)plan->operand_count;
  plan->steps[step].operand_count = (unsigned)count;
  for (i = 0; i < count; ++i) {
    rtrs_step *operand = &plan->steps[values[i]];
    plan->operands[plan->operand_count++] = values[i];
    operand->last_user = step;
    if (operand->phase != phase) operand->is_kept = 1;
  }
  if (plan->first[phase] == RTRS_NO_STEP) {
    plan->first[phase] = step;
  } else {
    plan->steps[plan->last[phase]].next = step;
  }
  plan->last[phase] = step;
  return step;
}

static void add_demand(const walk *w, unsigned variable, unsigned sort) {
  rtrs_plan *plan = w->plan;
  /* A variable's step has no operands, so that field holds its latest demand's sort, plus 1. */
  unsigned *latest = &plan->steps[variable].first_operand;
  if (sort == RTRS_ANY_SORT || *latest == sort + 1) return;
  MAKE_ROOM(w->e, plan->demands, plan->demand_capacity, plan->demand_count + 1);
  plan->demands[plan->demand_count].variable = variable;
  plan->demands[plan->demand_count++].sort = sort;
  *latest = sort + 1;
}

static void add_variables(const walk *w) {
  size_t i;
  for (i = 0; i < w->plan->variable_count; ++i) {
    rtrs_word variable = w->plan->variables[i];
    const char *name = rtrs_symbol_info_of(w->e, rtrs_view_symbol(w->e, variable))->name;
    const rtrs_program *program = w->e->machine.program;
    const rtrs_variable_info *declared = rtrs_declared_variable(program, name, strlen(name));
    if (find_planned(w, variable)) {
      rtrs_raise(w->e, RTRS_FAULT_INPUT, "the variable '%s' is given twice", name);
    }
    note_planned(w, variable, add_register(w, 0, RTRS_OPEN));
    if (declared) add_demand(w, (unsigned)i, declared->sort);
  }
}

/* ---- The walk ---- */

static void push_value(const walk *w, unsigned step) {
  rtrs_planner *planner = w->planner;
  MAKE_ROOM(w->e, planner->values, planner->value_capacity, planner->value_count + 1);
  planner->values[planner->value_count++] = step;
}

/* A list's sort comes from its place, so each place must make its own demands on its elements. */
static int may_be_shared(const rtrs_visit *visit) {
  return RTRS_IS_NODE(visit->term) && visit->marks != RTRS_MARK_UNKNOWN &&
         (visit->sort == RTRS_ANY_SORT || !RTRS_IS_LIST(visit->term));
}

static void enter(const walk *w, rtrs_word term, rtrs_word marks, unsigned sort) {
  rtrs_planner *planner = w->planner;
  const rtrs_planned *planned;
  rtrs_visit *visit;
  if (marks == RTRS_MARK_NORMAL && w->plan->variable_count == 0) {
    push_value(w, RTRS_NO_STEP);
    return;
  }
  planned = find_planned(w, rtrs_as_written(term));
  if (planned) {
    if (planned->step < w->plan->variable_count) add_demand(w, planned->step, sort);
    push_value(w, planned->step);
    return;
  }
  if (marks == RTRS_MARK_NORMAL && !RTRS_IS_NODE(term)) {
    push_value(w, RTRS_NO_STEP);
    return;
  }
  MAKE_ROOM(w->e, planner->visits, planner->visit_capacity, planner->visit_count + 1);
  visit = &planner->visits[planner->visit_count++];
  visit->term = rtrs_as_written(term);
  visit->marks = marks;
  visit->next_argument = 0;
  visit->sort = sort;
}

static int has_rules(const walk *w, rtrs_word term) {
  unsigned symbol = rtrs_view_symbol(w->e, term);
  return symbol >= RTRS_FIRST_SYMBOL && rtrs_symbol_info_of(w->e, symbol)->entry != 0;
}

static void leave(const walk *w, const rtrs_visit *visit) {
  rtrs_planner *planner = w->planner;
  size_t count = visit->next_argument;
  unsigned *values = count ? planner->values + planner->value_count - count : NULL;
  int has_work = !w->as_written && visit->marks != RTRS_MARK_NORMAL && has_rules(w, visit->term);
  enum rtrs_phase phase = RTRS_CLOSED;
  unsigned step = RTRS_NO_STEP;
  size_t i;
  for (i = 0; i < count; ++i) {
    if (values[i] == RTRS_NO_STEP) continue;
    has_work = 1;
    if (w->plan->steps[values[i]].phase == RTRS_OPEN) phase = RTRS_OPEN;
  }
  if (has_work) step = add_step(w, visit->term, values, count, phase);
  if (may_be_shared(visit)) note_planned(w, visit->term, step);
  planner->value_count -= count;
  push_value(w, step);
}

void rtrs_plan_term(rtrs_engine *e, rtrs_planner *planner, rtrs_plan *plan, rtrs_word term,
                    rtrs_word marks, int as_written) {
  walk w;
  w.e = e;
  w.planner = planner;
  w.plan = plan;
  w.as_written = as_written;
  plan->first[RTRS_CLOSED] = plan->first[RTRS_OPEN] = RTRS_NO_STEP;
  add_variables(&w);
  enter(&w, term, marks, RTRS_ANY_SORT);
  while (planner->visit_count > 0) {
    rtrs_visit *visit = &planner->visits[planner->visit_count - 1];
    RTRS_POLL(&e->machine);
    if (visit->next_argument < rtrs_view_arity(e, visit->term)) {
      size_t i = visit->next_argument++;
      enter(&w, rtrs_view_argument(e, visit->term, i), rtrs_argument_marks(e, visit->marks, i),
            plan->variable_count == 0
                ? RTRS_ANY_SORT
                : rtrs_api_sort_below(e, rtrs_view_symbol(e, visit->term), visit->sort, i));
    } else {
      --planner->visit_count;
      leave(&w, visit);
    }
  }
  plan->result = planner->values[0];
  if (plan->result == RTRS_NO_STEP) plan->result = add_register(&w, term, RTRS_CLOSED);
  rtrs_planner_reset(e, planner);
}

void rtrs_planner_reset(rtrs_engine *e, rtrs_planner *planner) {
  if (planner->table_capacity > SMALL_TABLE) {
    rtrs_free(e, planner->table);
    planner->table = NULL;
    planner->table_capacity = 0;
  } else if (planner->table_count > 0) {
    memset(planner->table, 0, SMALL_TABLE * sizeof *planner->table);
  }
  if (planner->visit_capacity + planner->value_capacity > SMALL_STACK) {
    rtrs_free(e, planner->visits);
    rtrs_free(e, planner->values);
    planner->visits = NULL;
    planner->values = NULL;
    planner->visit_capacity = planner->value_capacity = 0;
  }
  planner->visit_count = planner->value_count = planner->table_count = 0;
}
