/* The primitives under lazy arguments, JITty and functions as values.

   | header | term as written | state |

   The written term's arguments are normal forms or suspensions. The state is one of:
   - SEEN: not rewritten yet, and the written term stays visible afterwards;
   - UNSEEN: not rewritten yet, and nothing looks at the written term, so the update drops it;
   - another suspension, whose written term is the work to do in place of this one's;
   - the normal form. */
#include <string.h>

#include "engine.h"

#define SEEN RTRS_RETURN_ADDRESS(0)
#define UNSEEN RTRS_RETURN_ADDRESS(1)

#define IS_SUSPENSION(t) RTRS_HAS_HEADER(t, RTRS_SUSPENSION_HEADER)
#define WRITTEN(t) (RTRS_NODE(t)[1])
#define STATE(t) (RTRS_NODE(t)[2])

static rtrs_word suspend(rtrs_machine *m, rtrs_word written, rtrs_word state) {
  rtrs_word *node = RTRS_ALLOCATE(m, 3);
  node[0] = RTRS_SUSPENSION_HEADER;
  node[1] = written;
  node[2] = state;
  return (rtrs_word)node;
}

static int has_rules_on_top(const rtrs_engine *e, rtrs_word term) {
  const unsigned symbol = rtrs_view_symbol(e, term);
  return symbol >= RTRS_FIRST_SYMBOL && rtrs_symbol_info_of(e, symbol)->entry != 0;
}

/* Takes `count` arguments, or elements, from the argument stack. */
static rtrs_word rebuild(rtrs_engine *e, unsigned symbol, size_t count) {
  const rtrs_word *arguments = e->arguments.words + (e->arguments.count - count);
  const rtrs_word term = symbol == RTRS_SYMBOL_LIST ? rtrs_list_from_words(e, count, arguments)
                                                    : rtrs_build(&e->machine, symbol, arguments);
  e->arguments.count -= count;
  return term;
}

static size_t push_arguments(rtrs_engine *e, rtrs_word term) {
  const size_t count = rtrs_view_arity(e, term);
  size_t i;
  for (i = 0; i < count; ++i) RTRS_PUSH(e, rtrs_view_argument(e, term, i));
  return count;
}

/* ---- Making suspensions ---- */

rtrs_word rtrs_primitive_lazy_suspend(rtrs_machine *m, rtrs_word written) {
  return suspend(m, written, SEEN);
}

rtrs_word rtrs_primitive_lazy_suspend_unseen(rtrs_machine *m, rtrs_word written) {
  return suspend(m, written, UNSEEN);
}

rtrs_word rtrs_primitive_lazy_suspend_if_needed(rtrs_machine *m, rtrs_word written) {
  rtrs_engine *e = RTRS_ENGINE(m);
  size_t i = RTRS_IS_NODE(written) ? rtrs_view_arity(e, written) : 0;
  int needed = has_rules_on_top(e, written);
  while (!needed && i-- > 0) {
    const rtrs_word argument = rtrs_view_argument(e, written, i);
    needed = IS_SUSPENSION(argument);
  }
  return needed ? suspend(m, written, SEEN) : written;
}

/* Looks like `shown`, and is rewritten as the new suspension `recipe` is. */
rtrs_word rtrs_primitive_lazy_suspend_as(rtrs_machine *m, rtrs_word shown, rtrs_word recipe) {
  return suspend(m, rtrs_as_written(shown), recipe);
}

/* Replaces the term's quoted arguments, on top of the argument stack, by the quoted term. */
static void finish_quoting(rtrs_engine *e, rtrs_word term, size_t count) {
  const rtrs_word *arguments = e->arguments.words + (e->arguments.count - count);
  int has_suspension = 0;
  size_t i;
  for (i = 0; i < count; ++i) has_suspension |= IS_SUSPENSION(arguments[i]);
  if (has_suspension) {
    term = rebuild(e, rtrs_view_symbol(e, term), count);
  } else {
    e->arguments.count -= count;
  }
  if (has_suspension || (!IS_SUSPENSION(term) && has_rules_on_top(e, term))) {
    term = suspend(&e->machine, term, SEEN);
  }
  RTRS_PUSH(e, term);
}

typedef struct quote_frame {
  rtrs_word term;
  size_t next, count;
} quote_frame;

typedef struct quote_stack {
  quote_frame *frames;
  size_t capacity;
} quote_stack;

/* Gives an input term as it stands in a lazy place: a suspension for each part that holds a call.
 */
rtrs_word rtrs_primitive_lazy_quote(rtrs_machine *m, rtrs_word term) {
  rtrs_engine *e = RTRS_ENGINE(m);
  quote_stack *stack = RTRS_SLOT(e, RTRS_SLOT_SUSPENSIONS, quote_stack, NULL);
  size_t depth = 0;
  rtrs_word quoted;
  RTRS_PUSH(e, term); /* keeps the frames' terms alive */
  do {
    quote_frame *top;
    if (depth == stack->capacity) {
      stack->frames = rtrs_grow(e, stack->frames, &stack->capacity, depth + 1, sizeof *top);
    }
    top = &stack->frames[depth++];
    top->term = term;
    top->next = 0;
    top->count = RTRS_IS_NODE(term) && !IS_SUSPENSION(term) ? rtrs_view_arity(e, term) : 0;
    while (top->next == top->count) {
      finish_quoting(e, top->term, top->count);
      if (--depth == 0) break;
      --top;
    }
    if (depth > 0) term = rtrs_view_argument(e, top->term, top->next++);
  } while (depth > 0);
  quoted = RTRS_POP(e);
  --e->arguments.count;
  return quoted;
}

/* ---- Looking at them ---- */

rtrs_word rtrs_primitive_lazy_suspension(rtrs_machine *m, rtrs_word term) {
  (void)m;
  return IS_SUSPENSION(term) ? term : 0;
}

rtrs_word rtrs_primitive_lazy_written(rtrs_machine *m, rtrs_word term) {
  (void)m;
  return IS_SUSPENSION(term) ? WRITTEN(term) : term;
}

/* The normal form, if it is known. */
rtrs_word rtrs_primitive_lazy_value(rtrs_machine *m, rtrs_word term) {
  rtrs_word state;
  (void)m;
  if (!IS_SUSPENSION(term)) return term;
  state = STATE(term);
  return state == SEEN || state == UNSEEN || IS_SUSPENSION(state) ? 0 : state;
}

/* An input term that is a normal form at a glance: no layout packs a symbol that has rules. */
rtrs_word rtrs_primitive_lazy_plain_word(rtrs_machine *m, rtrs_word term) {
  return RTRS_IS_NODE(term) || has_rules_on_top(RTRS_ENGINE(m), term) ? 0 : term;
}

/* ---- Forcing them ---- */

rtrs_word rtrs_primitive_lazy_work(rtrs_machine *m, rtrs_word suspension) {
  rtrs_word state;
  (void)m;
  if (!IS_SUSPENSION(suspension)) return 0;
  state = STATE(suspension);
  return WRITTEN(IS_SUSPENSION(state) ? state : suspension);
}

rtrs_word rtrs_primitive_lazy_update(rtrs_machine *m, rtrs_word suspension, rtrs_word value) {
  int needs_barrier;
  if (!IS_SUSPENSION(suspension) || IS_SUSPENSION(value)) return 0;
  needs_barrier = RTRS_IS_NODE(value) && !RTRS_IS_YOUNG(m, suspension);
  if (needs_barrier) rtrs_remember(m, &STATE(suspension));
  if (STATE(suspension) == UNSEEN) {
    if (needs_barrier) rtrs_remember(m, &WRITTEN(suspension));
    WRITTEN(suspension) = value;
  }
  return STATE(suspension) = value;
}

/* ---- Terms whose symbol is known only at run time ---- */

rtrs_word rtrs_primitive_term_arguments(rtrs_machine *m, rtrs_word term) {
  rtrs_engine *e = RTRS_ENGINE(m);
  return RTRS_IS_LIST(term) ? term : rebuild(e, RTRS_SYMBOL_LIST, push_arguments(e, term));
}

rtrs_word rtrs_primitive_term_with_arguments(rtrs_machine *m, rtrs_word term, rtrs_word list) {
  rtrs_engine *e = RTRS_ENGINE(m);
  if (!RTRS_IS_LIST(list)) return 0;
  if (RTRS_IS_LIST(term)) return list;
  if (rtrs_view_arity(e, term) != rtrs_view_arity(e, list)) return 0;
  if (RTRS_LIST_LENGTH(list) == RTRS_SMALL(0)) return term;
  return rebuild(e, rtrs_view_symbol(e, term), push_arguments(e, list));
}

/* The same name with one argument more, built as it is. Fails for lists and values. */
rtrs_word rtrs_primitive_term_extend(rtrs_machine *m, rtrs_word function, rtrs_word argument) {
  rtrs_engine *e = RTRS_ENGINE(m);
  const rtrs_symbol_info *info;
  unsigned symbol = rtrs_view_symbol(e, function);
  if (symbol < RTRS_FIRST_SYMBOL) return 0;
  info = rtrs_symbol_info_of(e, symbol);
  symbol = rtrs_symbol_intern(e, info->name, strlen(info->name), info->arity + 1,
                              info->flags & RTRS_SYMBOL_VARIABLE);
  push_arguments(e, function);
  RTRS_PUSH(e, argument);
  return rebuild(e, symbol, info->arity + 1);
}
