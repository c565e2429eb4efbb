/* Matches the pattern of one packed rule. The terms that wait for a pattern lie on p->stack. */
#include "packed/packed.h"

unsigned rtrs_packed_symbol_of(const rtrs_engine *e, rtrs_word term) {
  if (RTRS_IS_NODE(term)) return RTRS_SYMBOL_OF_NODE(e, term);
  return rtrs_view_symbol(e, term);
}

static void push_arguments(rtrs_engine *e, packed_rules *p, rtrs_word term, size_t from,
                           size_t to) {
  while (to > from) rtrs_roots_push(e, &p->stack, rtrs_view_argument(e, term, --to));
}

static int open_list(rtrs_engine *e, packed_rules *p, rtrs_word list, size_t fixed,
                     const rtrs_table_step *sublist) {
  const size_t from = sublist->number;
  const int needs_one = sublist->code == RTRS_PACKED_SOME_AT;
  size_t length, to;
  if ((!needs_one && sublist->code != RTRS_PACKED_ANY_AT) || from > fixed) rtrs_packed_malformed(e);
  if (!RTRS_IS_LIST(list)) return 0;
  length = rtrs_view_arity(e, list);
  if (length < fixed + needs_one) return 0;
  to = length - (fixed - from);
  push_arguments(e, p, list, to, length);
  rtrs_roots_push(e, &p->stack,
                  rtrs_list_slice(&e->machine, list, RTRS_SMALL(from), RTRS_SMALL(to)));
  push_arguments(e, p, list, 0, from);
  return 1;
}

unsigned rtrs_packed_match_rule(rtrs_engine *e, packed_rules *p, unsigned rule, rtrs_word term,
                                rtrs_word constants) {
  const rtrs_table_step *at = p->operations.at + p->rules[rule].pattern;
  p->stack.count = p->bound.count = 0;
  rtrs_roots_push(e, &p->bound, constants);
  for (rtrs_roots_push(e, &p->stack, term); p->stack.count > 0; ++at) {
    rtrs_word other;
    term = p->stack.words[--p->stack.count];
    switch (at->code) {
      case RTRS_PACKED_SYMBOL:
        if (rtrs_packed_symbol_of(e, term) != at->number) return 0;
        push_arguments(e, p, term, 0, rtrs_view_arity(e, term));
        break;
      case RTRS_PACKED_NAME:
        rtrs_roots_push(e, &p->stack, term);
        rtrs_roots_push(e, &p->bound, term);
        break;
      case RTRS_PACKED_VARIABLE:
        rtrs_roots_push(e, &p->bound, term);
        break;
      case RTRS_PACKED_SAME:
        if (at->number >= p->bound.count) rtrs_packed_malformed(e);
        other = p->bound.words[at->number];
        if (!RTRS_EQUAL(&e->machine, term, other)) return 0;
        break;
      case RTRS_PACKED_LITERAL:
        other = rtrs_packed_element(e, constants, at->number);
        if (!RTRS_EQUAL(&e->machine, term, other)) return 0;
        break;
      case RTRS_PACKED_LIST:
        if (!RTRS_IS_LIST(term) || rtrs_view_arity(e, term) != at->number) return 0;
        push_arguments(e, p, term, 0, at->number);
        break;
      case RTRS_PACKED_OPEN_LIST:
        if (!open_list(e, p, term, at->number, at + 1)) return 0;
        ++at;
        break;
      default:
        rtrs_packed_malformed(e);
    }
  }
  return (unsigned)(at - p->operations.at);
}
