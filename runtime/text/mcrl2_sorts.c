/* Two walks over the nodes. Upwards each gets the type that its arguments give it, or ANY if that
   leaves a choice. Downwards its place settles which declaration it means. */
#include <stdio.h>
#include <string.h>

#include "program_tables.h"
#include "text/mcrl2.h"
#include "text/names.h"
#include "text/sorts.h"

/* As in compiler/readers/mcrl2/types.h. In a profile, ANY is the parameter of a polymorphic one. */
enum { ANY, POS, NAT, INT };

/* Costs. Widening a number costs 1 a step, and it is narrowed as far out as possible. */
#define NARROWING 1e6
#define MISFIT 1e15

#define NAME_SIZE 120

typedef rtrs_mcrl2_type type;
typedef rtrs_mcrl2_node node;

typedef struct checker {
  rtrs_mcrl2_reader *r;
  rtrs_engine *e;
  const rtrs_program *program;
  const rtrs_source *source;
} checker;

int rtrs_is_mcrl2(const rtrs_program *program) {
  /* An ARM file may have the table and no sorts. */
  return program->sort_count > INT && rtrs_find_table(program, "mcrl2");
}

/* ---- Types ---- */

static type type_of(const checker *c, unsigned sort) {
  type made;
  for (made.lists = 0; c->program->sorts[sort].form == RTRS_SORT_LIST; ++made.lists) {
    sort = c->program->sorts[sort].first;
  }
  made.sort = sort;
  return made;
}

static int is_number(type t) { return t.sort >= POS && t.sort <= INT; }
static int covers(type a, type b) { return a.sort == ANY && a.lists <= b.lists; }

static double cost_of(const checker *c, type actual, type wanted) {
  const rtrs_sort_info *a = &c->program->sorts[actual.sort], *w = &c->program->sorts[wanted.sort];
  if (covers(actual, wanted) || covers(wanted, actual)) return 0;
  if (actual.lists != wanted.lists) return MISFIT;
  if (actual.sort == wanted.sort) return 0;
  if (is_number(actual) && is_number(wanted)) {
    return actual.sort < wanted.sort ? wanted.sort - actual.sort
                                     : NARROWING + actual.sort - wanted.sort;
  }
  if (a->form != RTRS_SORT_FUNCTION || w->form != RTRS_SORT_FUNCTION) return MISFIT;
  return cost_of(c, type_of(c, w->first), type_of(c, a->first)) +
         cost_of(c, type_of(c, a->second), type_of(c, w->second));
}

/* Widens `known` to what ANY in `pattern` stands for in `actual`. A clash is left to cost_of. */
static type joined(type known, type pattern, type actual) {
  if (!covers(pattern, actual)) return known;
  actual.lists -= pattern.lists;
  if (covers(known, actual)) return actual;
  return is_number(known) && is_number(actual) && known.lists == actual.lists &&
                 known.sort < actual.sort
             ? actual
             : known;
}

static type instantiate(type pattern, type parameter) {
  if (pattern.sort != ANY) return pattern;
  parameter.lists += pattern.lists;
  return parameter;
}

static const char *name_of(const checker *c, type t, char *text) {
  const unsigned shown = t.lists < 8 ? t.lists : 8;
  (void)sprintf(text, "%.*s%.60s%.*s", (int)shown * 5, "List(List(List(List(List(List(List(List(",
                shown < t.lists ? "..." : c->program->sorts[t.sort].name, (int)shown, "))))))))");
  return text;
}

/* ---- Declarations ---- */

/* One declaration of a node's name. A list has the one `ANY # ... # ANY -> List(ANY)`. */
typedef struct meaning {
  unsigned symbol, arity;
  const unsigned *profile;
  type parameter, result;
  double cost;
} meaning;

static const rtrs_symbol_info *info_of(const checker *c, unsigned symbol) {
  return rtrs_symbol_info_of(c->e, symbol);
}

/* The compiler gives the further meanings of `f` the names `f@2`, `f@3`, ... */
static void link_overloads(const checker *c) {
  const unsigned end = RTRS_PROGRAM_END(c->program);
  unsigned *next = rtrs_malloc(c->e, end * sizeof(unsigned)), symbol;
  memset(next, 0, end * sizeof(unsigned));
  for (symbol = RTRS_FIRST_SYMBOL; symbol < end; ++symbol) {
    const rtrs_symbol_info *info = info_of(c, symbol);
    const char *mark = strrchr(info->name, '@');
    unsigned first;
    if (!mark || mark == info->name || info->flags & RTRS_SYMBOL_HIDDEN) continue;
    first = rtrs_symbol_find(c->e, info->name, (size_t)(mark - info->name), info->arity, 0);
    if (!first || first >= end) continue;
    next[symbol] = next[first];
    next[first] = symbol;
  }
  c->r->next_overload = next;
}

static node *previous(const checker *c, const node *argument) {
  return c->r->nodes + argument->first - 1;
}

static type declared(const checker *c, const meaning *m, unsigned position) {
  type made = type_of(c, m->profile ? m->profile[position] : ANY);
  made.lists += !m->profile && position == 0;
  return made;
}

static void weigh(const checker *c, const node *n, meaning *m) {
  const node *argument = n;
  unsigned i;
  m->parameter = type_of(c, ANY);
  for (i = m->arity; i > 0; --i) {
    argument = i == m->arity ? n - 1 : previous(c, argument);
    m->parameter = joined(m->parameter, declared(c, m, i), argument->type);
  }
  m->result = instantiate(declared(c, m, 0), m->parameter);
  m->cost = cost_of(c, m->result, n->wanted) / 2;
  if (m->cost >= MISFIT / 2) m->cost = MISFIT;
  for (i = m->arity; i > 0; --i) {
    argument = i == m->arity ? n - 1 : previous(c, argument);
    m->cost += cost_of(c, argument->type, instantiate(declared(c, m, i), m->parameter));
  }
}

typedef struct choice {
  meaning best;
  unsigned count;
  int is_tied;    /* with another symbol */
  int has_rivals; /* that fit the arguments, and give another type */
} choice;

static void consider(const checker *c, const node *n, meaning *m, choice *made) {
  weigh(c, n, m);
  if (made->count++ > 0) {
    made->has_rivals |= m->cost < MISFIT && made->best.cost < MISFIT &&
                        cost_of(c, m->result, made->best.result) >= MISFIT;
    if (m->cost > made->best.cost) return;
    if (m->cost >= made->best.cost) {
      made->is_tied |= m->symbol != made->best.symbol;
      return;
    }
  }
  made->best = *m;
  made->is_tied = 0;
}

static void choose(const checker *c, const node *n, choice *made) {
  meaning m;
  memset(made, 0, sizeof *made);
  memset(&m, 0, sizeof m);
  if (n->operation == RTRS_OP_LIST) {
    m.arity = n->operand;
    consider(c, n, &m, made);
    return;
  }
  for (m.symbol = n->operand; m.symbol; m.symbol = c->r->next_overload[m.symbol]) {
    const rtrs_symbol_info *info = info_of(c, m.symbol);
    size_t i;
    m.arity = info->arity;
    for (i = 0; i < info->profile_count; ++i) {
      m.profile = c->program->profiles + info->first_profile + i * (m.arity + 1);
      consider(c, n, &m, made);
    }
  }
}

/* ---- Errors ---- */

static const char *subject(const checker *c, const node *n, rtrs_quoted *quoted) {
  const char *name;
  if (n->operation == RTRS_OP_LIST) return "this list";
  if (n->operation == RTRS_OP_INTEGER) return "this number";
  name = info_of(c, n->operand)->name;
  return rtrs_quote(quoted, name, strlen(name));
}

static void refuse_sort(const checker *c, const node *n) {
  char actual[NAME_SIZE], wanted[NAME_SIZE];
  rtrs_quoted name;
  rtrs_source_error(c->e, c->source, n->place, "%s has sort %s, but %s is wanted here",
                    subject(c, n, &name), name_of(c, n->type, actual),
                    name_of(c, n->wanted, wanted));
}

static void tell_arguments(const checker *c, node *n, const meaning *m) {
  const type parameter = joined(m->parameter, declared(c, m, 0), n->wanted);
  node *argument = n;
  unsigned i;
  for (i = m->arity; i > 0; --i) {
    argument = i == m->arity ? n - 1 : previous(c, argument);
    argument->wanted = instantiate(declared(c, m, i), parameter);
    if (cost_of(c, argument->type, argument->wanted) >= MISFIT) refuse_sort(c, argument);
  }
}

static void refuse_call(const checker *c, node *n, const choice *made) {
  rtrs_quoted name;
  if (made->count == 1) tell_arguments(c, n, &made->best);
  rtrs_source_error(c->e, c->source, n->place, "no declaration of %s fits the sorts here",
                    subject(c, n, &name));
}

/* ---- The walks ---- */

static type type_of_leaf(const checker *c, const node *n) {
  const char *text = RTRS_TEXT_AT(c->source, n->place);
  size_t i = *text == '-';
  if (n->operation == RTRS_OP_BUILD) {
    const char *name = info_of(c, n->operand)->name;
    const rtrs_variable_info *variable = rtrs_declared_variable(c->program, name, strlen(name));
    return type_of(c, variable ? variable->sort : ANY);
  }
  while (i < n->operand && text[i] == '0') ++i;
  return type_of(c, i == n->operand ? NAT : *text == '-' ? INT : POS);
}

static int is_leaf(const node *n) {
  return n->operation == RTRS_OP_BUILD || n->operation == RTRS_OP_INTEGER;
}

static void infer(const checker *c, node *n) {
  choice made;
  if (is_leaf(n)) {
    n->type = type_of_leaf(c, n);
    return;
  }
  choose(c, n, &made);
  if (made.best.cost >= MISFIT) refuse_call(c, n, &made);
  n->type = made.has_rivals ? type_of(c, ANY) : made.best.result;
}

static void settle(const checker *c, node *n) {
  if (!is_leaf(n)) {
    choice made;
    rtrs_quoted name;
    choose(c, n, &made);
    if (made.count == 0) return; /* no profile: a polymorphic result is applied */
    if (made.best.cost >= MISFIT) refuse_call(c, n, &made);
    if (made.is_tied) {
      rtrs_source_error(c->e, c->source, n->place,
                        "%s is ambiguous: more than one of its declarations fits",
                        subject(c, n, &name));
    }
    if (n->operation == RTRS_OP_LIST && n->wanted.sort != ANY) {
      made.best.parameter = type_of(c, ANY);
      tell_arguments(c, n, &made.best);
      return;
    }
    tell_arguments(c, n, &made.best);
    if (n->operation == RTRS_OP_APPLY) n->operand = made.best.symbol;
    n->type = made.best.result;
  }
  if (cost_of(c, n->type, n->wanted) < NARROWING) return;
  if (n->operation == RTRS_OP_INTEGER || n->type.lists > 0 || !is_number(n->type)) {
    refuse_sort(c, n);
  }
  n->conversion = rtrs_symbol_find(c->e, n->wanted.sort == POS ? "Int2Pos" : "Int2Nat", 7, 1, 0);
}

void rtrs_mcrl2_check(rtrs_mcrl2_reader *r) {
  checker c;
  size_t i;
  c.r = r;
  c.e = r->resolver->scanner->e;
  c.program = c.e->machine.program;
  c.source = r->resolver->scanner->source;
  if (!r->next_overload) link_overloads(&c);
  for (i = 0; i < r->count; ++i) infer(&c, &r->nodes[i]);
  for (i = r->count; i-- > 0;) settle(&c, &r->nodes[i]);
}
