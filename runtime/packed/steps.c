/* The two primitives, which run a packed rule's steps from one call to the next. The calls are the
   program's to make, so nothing here rewrites or recurses. The operands lie on p->stack. */
#include "packed/packed.h"

static rtrs_word append(rtrs_engine *e, rtrs_word frame, rtrs_word term) {
  rtrs_word pieces[6] = {0, RTRS_SPLICE, 0, 0, 0, 0};
  pieces[0] = frame;
  pieces[3] = term;
  return rtrs_list_join(&e->machine, 2, pieces);
}

static rtrs_word build(rtrs_engine *e, packed_rules *p, unsigned symbol) {
  rtrs_word term;
  if (p->stack.count != rtrs_symbol_info_of(e, symbol)->arity) rtrs_packed_malformed(e);
  term = rtrs_build(&e->machine, symbol, p->stack.words);
  p->stack.count = 0;
  return term;
}

static rtrs_word join(rtrs_engine *e, packed_rules *p) {
  const size_t count = p->stack.count / 2;
  rtrs_word list;
  size_t i;
  for (i = 0; i < count; ++i) {
    rtrs_roots_push(e, &p->bound, p->stack.words[2 * i]);
    rtrs_roots_push(e, &p->bound, p->stack.words[2 * i + 1] == RTRS_SMALL(1) ? RTRS_SPLICE : 0);
    rtrs_roots_push(e, &p->bound, 0);
  }
  list = rtrs_list_join(&e->machine, count, p->bound.words);
  p->stack.count = p->bound.count = 0;
  return list;
}

static rtrs_word run_steps(rtrs_engine *e, packed_rules *p, rtrs_word frame, size_t place) {
  p->stack.count = p->bound.count = 0;
  for (;;) {
    const rtrs_table_step step = p->operations.at[place++];
    switch (step.code) {
      case RTRS_PACKED_LOAD:
        rtrs_roots_push(e, &p->stack, rtrs_packed_element(e, frame, step.number));
        break;
      case RTRS_PACKED_CONSTANT:
        rtrs_roots_push(e, &p->stack,
                        rtrs_packed_element(e, rtrs_packed_element(e, frame, 0), step.number));
        break;
      case RTRS_PACKED_NUMBER:
        rtrs_roots_push(e, &p->stack, RTRS_SMALL(step.number));
        break;
      case RTRS_PACKED_BUILD:
        frame = append(e, frame, build(e, p, step.number));
        break;
      case RTRS_PACKED_JOIN:
        frame = append(e, frame, join(e, p));
        break;
      case RTRS_PACKED_CALL:
        rtrs_roots_push(e, &p->stack, frame);
        rtrs_roots_push(e, &p->stack, RTRS_SMALL(place));
        return build(e, p, step.number);
      case RTRS_PACKED_GIVE:
        return build(e, p, step.number);
      default:
        rtrs_packed_malformed(e);
    }
  }
}

static int is_below(rtrs_word number, size_t bound) {
  return RTRS_IS_SMALL(number) && (size_t)RTRS_SMALL_VALUE(number) < bound;
}

rtrs_word rtrs_primitive_packed_match(rtrs_machine *m, rtrs_word group, rtrs_word term,
                                      rtrs_word constants) {
  rtrs_engine *e = RTRS_ENGINE(m);
  packed_rules *p = rtrs_packed_rules(e);
  unsigned rule, place;
  if (!is_below(group, p->group_count)) return 0;
  rule = rtrs_packed_find(e, p, (unsigned)RTRS_SMALL_VALUE(group), term, constants);
  if (rule == PACKED_NONE) {
    p->stack.count = p->bound.count = 0;
    return 0;
  }
  /* The search may have tried others since it bound this one's variables. */
  place = rtrs_packed_match_rule(e, p, rule, term, constants);
  return run_steps(e, p, rtrs_list_from_words(e, p->bound.count, p->bound.words), place);
}

rtrs_word rtrs_primitive_packed_resume(rtrs_machine *m, rtrs_word frame, rtrs_word place,
                                       rtrs_word result) {
  rtrs_engine *e = RTRS_ENGINE(m);
  packed_rules *p = rtrs_packed_rules(e);
  if (!is_below(place, p->operations.count)) return 0;
  return run_steps(e, p, append(e, frame, result), (size_t)RTRS_SMALL_VALUE(place));
}
