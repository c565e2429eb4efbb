#include "transitions/pattern_nodes.h"

#include <string.h>

#include "text/mixfix.h"
#include "text/mixfix_state.h"
#include "text/sorts.h"

/* Matching recurses over the nodes. */
#define MOST_NODES 2000

static int is_variable(const rtrs_engine *e, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  return symbol >= RTRS_FIRST_SYMBOL &&
         (rtrs_symbol_info_of(e, symbol)->flags & RTRS_SYMBOL_VARIABLE);
}

static int is_ground(rtrs_engine *e, rtrs_word term) {
  const size_t base = e->arguments.count;
  size_t i;
  RTRS_PUSH(e, term);
  while (e->arguments.count > base && !is_variable(e, term = RTRS_POP(e))) {
    for (i = rtrs_view_arity(e, term); i-- > 0;) RTRS_PUSH(e, rtrs_view_argument(e, term, i));
    RTRS_POLL(&e->machine);
  }
  e->arguments.count = base;
  return !is_variable(e, term);
}

static size_t add_term(rtrs_engine *e, rtrs_pattern *p, rtrs_word term) {
  rtrs_roots_push(e, &p->terms, term);
  return p->terms.count - 1;
}

/* Until it is filled in, a node is GROUND and has the term that it stands for. */
static void add_node(rtrs_engine *e, rtrs_pattern *p, rtrs_word term) {
  pattern_node *node;
  if (p->node_count == MOST_NODES) {
    rtrs_raise(e, RTRS_FAULT_INPUT, "error: the pattern has more than %d parts that hold variables",
               MOST_NODES);
  }
  p->nodes = rtrs_grow(e, p->nodes, &p->node_capacity, p->node_count + 1, sizeof *node);
  node = memset(&p->nodes[p->node_count++], 0, sizeof *node);
  node->value = add_term(e, p, term);
  node->identity = NO_TERM;
}

static unsigned sort_of_variable(rtrs_engine *e, rtrs_word variable) {
  const rtrs_program *program = e->machine.program;
  const char *name = rtrs_least_sort_name(e, variable);
  unsigned sort;
  for (sort = 0; program->subsort_count > 0 && sort < program->sort_count; ++sort) {
    if (program->sorts[sort].name == name && !rtrs_is_kind(program, sort)) return sort;
  }
  return RTRS_ANY_SORT;
}

/* Each `_` is a new one. */
static size_t number_of_variable(rtrs_engine *e, rtrs_pattern *p, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  const char *name = rtrs_symbol_info_of(e, symbol)->name;
  const char *stem = strrchr(name, '_');
  rtrs_pattern_variable *variable;
  size_t i;
  for (i = 0; i < p->variable_count && !(name[0] == '_' && !stem[1]); ++i) {
    if (p->variables[i].symbol != symbol) continue;
    p->variables[i].is_wanted = 1;
    return i;
  }
  p->variables =
      rtrs_grow(e, p->variables, &p->variable_capacity, p->variable_count + 1, sizeof *variable);
  variable = &p->variables[p->variable_count];
  variable->symbol = symbol;
  variable->sort = sort_of_variable(e, term);
  variable->value = add_term(e, p, 0);
  variable->is_wanted = variable->sort != RTRS_ANY_SORT;
  return p->variable_count++;
}

/* MOVES. */
static void find_identity(rtrs_stepping *g, rtrs_pattern *p, pattern_node *node) {
  rtrs_engine *e = g->e;
  unsigned count;
  const rtrs_text *rows = rtrs_table_rows(e->machine.program, RTRS_IDENTITIES_TABLE, &count);
  for (; count > 0; --count) {
    rtrs_text row = *rows++;
    if (rtrs_take_number(e, &row, RTRS_UNBOUNDED) != node->symbol) continue;
    RTRS_PUSH(
        e, rtrs_build(&e->machine,
                      rtrs_checked_symbol(e, rtrs_take_number(e, &row, RTRS_UNBOUNDED), 0), NULL));
    RTRS_PUSH(e, RTRS_SMALL(0));
    rtrs_apply(e, g->system.job);
    node->identity = add_term(e, p, RTRS_POP(e));
    node->identity_on[0] = (int)rtrs_take_number(e, &row, 2);
    node->identity_on[1] = (int)rtrs_take_number(e, &row, 2);
  }
}

static int starts_with(const char *name, const char *start) {
  return strncmp(name, start, strlen(start)) == 0;
}

/* Whether a variable of that sort can hold a term of the symbol. */
static int can_hold(rtrs_engine *e, unsigned sort, unsigned symbol) {
  const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
  unsigned i;
  for (i = 0; sort != RTRS_ANY_SORT && i < info->profile_count; ++i) {
    if (rtrs_is_subsort(e, *RTRS_PROFILE(e->machine.program, info, i), sort)) return 1;
  }
  return sort == RTRS_ANY_SORT;
}

static void note_run(rtrs_engine *e, const rtrs_pattern *p, const pattern_node *parent,
                     pattern_node *child) {
  const rtrs_word term = p->terms.words[child->value];
  const char *name;
  if (!is_variable(e, term)) return;
  name = rtrs_symbol_info_of(e, rtrs_view_symbol(e, term))->name;
  if (parent->symbol == RTRS_SYMBOL_LIST) {
    child->fewest = (size_t)starts_with(name, RTRS_SOME_ELEMENTS);
    child->is_run = child->fewest || starts_with(name, RTRS_ANY_ELEMENTS);
  } else {
    const unsigned sort = sort_of_variable(e, term);
    const unsigned identity =
        parent->identity == NO_TERM ? 0 : rtrs_view_symbol(e, p->terms.words[parent->identity]);
    child->fewest = !identity || (identity >= RTRS_FIRST_SYMBOL && !can_hold(e, sort, identity));
    child->is_run = !child->fewest || can_hold(e, sort, parent->symbol);
  }
}

static void put_runs_last(pattern_node *children, size_t count) {
  size_t single = 0, i;
  for (i = 0; i < count; ++i) {
    const pattern_node child = children[i];
    if (child.is_run) continue;
    children[i] = children[single];
    children[single++] = child;
  }
}

/* MOVES. */
static void fill_in(rtrs_stepping *g, rtrs_pattern *p, size_t index) {
  rtrs_engine *e = g->e;
  pattern_node node = p->nodes[index];
  const unsigned symbol = rtrs_view_symbol(e, p->terms.words[node.value]);
  const rtrs_shape *shape = RTRS_SHAPE(&g->system, symbol);
  rtrs_word holder;
  size_t i;
  node.symbol = symbol < g->system.symbol_end ? shape->source : symbol;
  node.is_commutative |= (shape->flags & RTRS_IS_COMMUTATIVE) != 0;
  if (symbol == RTRS_SYMBOL_LIST || shape->is_chain) {
    node.form = node.is_commutative ? MULTISET : SEQUENCE;
  } else {
    node.form = RTRS_HAS_SYNTAX(rtrs_symbol_info_of(e, node.symbol), RTRS_SYNTAX_SUCCESSOR)
                    ? SUCCESSOR
                    : FREE;
  }
  find_identity(g, p, &node);
  holder = p->terms.words[node.value];
  if (shape->is_chain) holder = rtrs_view_argument(e, holder, 0);
  node.first_child = p->node_count;
  node.child_count = rtrs_view_arity(e, holder);
  for (i = 0; i < node.child_count; ++i) {
    add_node(e, p, rtrs_view_argument(e, holder, i));
    if (node.form >= SEQUENCE) note_run(e, p, &node, &p->nodes[p->node_count - 1]);
  }
  /* The list under a commutative symbol of one argument has no order. */
  if (node.form == FREE && node.child_count == 1) {
    p->nodes[node.first_child].is_commutative = node.is_commutative;
  }
  if (node.form == MULTISET) put_runs_last(p->nodes + node.first_child, node.child_count);
  p->nodes[index] = node;
}

void rtrs_make_pattern(rtrs_engine *e, rtrs_pattern *pattern) {
  rtrs_stepping *g = rtrs_stepping_of(e);
  size_t i;
  rtrs_roots_open(e, &pattern->terms);
  add_node(e, pattern, e->arguments.words[e->arguments.count - 1]);
  --e->arguments.count;
  for (i = 0; i < pattern->node_count; ++i) {
    const rtrs_word term = pattern->terms.words[pattern->nodes[i].value];
    if (is_variable(e, term)) {
      pattern->nodes[i].form = VARIABLE;
      pattern->nodes[i].value = number_of_variable(e, pattern, term);
    } else if (!is_ground(e, term)) {
      fill_in(g, pattern, i);
    }
  }
}
