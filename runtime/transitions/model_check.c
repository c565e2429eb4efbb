/* The primitives under Maude's modelCheck: a formula comes as a term, and a run goes as a list,

     [steps, loop, state, rule, label, state, rule, label...]

   with no steps if there is no run. `loop` counts the steps before the loop. */
#include <string.h>

#include "transitions/ltl.h"

enum { RULE_IS_DEADLOCK, RULE_IS_UNLABELLED, RULE_IS_LABELLED };

/* The equations of the module LTL leave no others. */
static const struct spelling {
  const char *name;
  enum rtrs_connective connective;
} spellings[] = {{"True", RTRS_LTL_TRUE}, {"False", RTRS_LTL_FALSE}, {"~_", RTRS_LTL_NOT},
                 {"_/\\_", RTRS_LTL_AND}, {"_\\/_", RTRS_LTL_OR},    {"O_", RTRS_LTL_NEXT},
                 {"_U_", RTRS_LTL_UNTIL}, {"_R_", RTRS_LTL_RELEASE}};

static enum rtrs_connective connective_of(const rtrs_engine *e, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  size_t i;
  for (i = 0; symbol >= RTRS_FIRST_SYMBOL && i < sizeof spellings / sizeof *spellings; ++i) {
    const rtrs_symbol_info *info = rtrs_symbol_info_of(e, symbol);
    if (strcmp(info->name, spellings[i].name) == 0 &&
        info->arity == rtrs_operand_count(spellings[i].connective)) {
      return spellings[i].connective;
    }
  }
  return RTRS_LTL_ATOM;
}

static unsigned test_for(rtrs_stepping *g, rtrs_tests *tests, rtrs_word atom) {
  const unsigned number = rtrs_intern_term(g->e, &g->codec, g->codec.subterms, atom);
  unsigned test = 0;
  while (test < tests->count && tests->atoms[test] != number) ++test;
  if (test < tests->count) return test;
  tests->atoms = rtrs_realloc(g->e, tests->atoms, ((size_t)test + 1) * sizeof number);
  tests->atoms[tests->count++] = number;
  return test;
}

typedef struct open_formula {
  rtrs_word term;
  unsigned operands_read;
} open_formula;

static void read_formula(rtrs_stepping *g, rtrs_checker *c, rtrs_word term) {
  size_t depth = 0;
  while (term || depth > 0) {
    open_formula *top;
    enum rtrs_connective connective;
    c->scratch = rtrs_grow(g->e, c->scratch, &c->scratch_capacity, depth + 1, sizeof *top);
    top = (open_formula *)c->scratch + (term ? depth++ : depth - 1);
    if (term) {
      top->term = term;
      top->operands_read = 0;
    }
    connective = connective_of(g->e, top->term);
    term = 0;
    if (top->operands_read < rtrs_operand_count(connective)) {
      term = rtrs_view_argument(g->e, top->term, top->operands_read++);
      continue;
    }
    if (connective == RTRS_LTL_ATOM) {
      rtrs_push_atom(g->e, c, test_for(g, &c->explorer.tests, top->term));
    } else {
      rtrs_push_connective(g->e, c, connective);
    }
    --depth;
    RTRS_POLL(&g->e->machine);
  }
}

rtrs_word rtrs_primitive_ltl_open(rtrs_machine *m, rtrs_word state, rtrs_word place,
                                  rtrs_word formula, rtrs_word holds) {
  rtrs_stepping *g = rtrs_stepping_of(RTRS_ENGINE(m));
  rtrs_checker *c;
  RTRS_PUSH(g->e, formula); /* keeps its parts alive */
  c = rtrs_open_checker(g, state, rtrs_checked_place(g->e, place >> 2));
  c->explorer.tests.job = rtrs_checked_symbol(g->e, holds >> 2, 2);
  read_formula(g, c, formula);
  --g->e->arguments.count;
  rtrs_start_check(g, c);
  return RTRS_SMALL(c->explorer.own.task.index);
}

rtrs_word rtrs_run_as_list(rtrs_stepping *g, rtrs_task *task) {
  rtrs_engine *e = g->e;
  const rtrs_checker *c = (rtrs_checker *)task;
  const rtrs_path *path = &c->explorer.path;
  const size_t first = e->arguments.count;
  rtrs_word list;
  size_t i;
  RTRS_PUSH(e, RTRS_SMALL(path->length));
  RTRS_PUSH(e, RTRS_SMALL(c->loop));
  for (i = 0; i < path->length; ++i) {
    const rtrs_text *label =
        path->rules[i] == RTRS_NO_RULE ? NULL : &g->system.labels[path->rules[i]];
    RTRS_PUSH(e, rtrs_state(g, &c->explorer, path->states[i]));
    RTRS_PUSH(e, RTRS_SMALL(!label        ? RULE_IS_DEADLOCK
                            : label->size ? RULE_IS_LABELLED
                                          : RULE_IS_UNLABELLED));
    RTRS_PUSH(e, rtrs_string_from_bytes(e, label ? label->bytes : "", label ? label->size : 0));
  }
  rtrs_close_tasks(g, task->index);
  list = rtrs_list_from_words(e, e->arguments.count - first, e->arguments.words + first);
  e->arguments.count = first;
  return list;
}

rtrs_word rtrs_primitive_run_item(rtrs_machine *m, rtrs_word run, rtrs_word index) {
  if (!RTRS_IS_LIST(run) || !RTRS_IS_SMALL(index) || index >= RTRS_LIST_LENGTH(run)) return 0;
  return RTRS_LIST_AT(m, run, index);
}
