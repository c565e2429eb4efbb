/* The primitives by which rules keep from deciding too much of a term with unknowns; see
   compiler/lower/lower_cases.h. While no case with unknowns is tried, they answer at once. */
#include "mcrl2/unknowns.h"

static int is_trying(rtrs_machine *m) {
  const rtrs_mcrl2 *l = RTRS_MCRL2_SLOT(RTRS_ENGINE(m));
  return l && l->is_trying;
}

static int is_open(rtrs_machine *m, rtrs_word term) {
  return RTRS_IS_NODE(term) && is_trying(m) &&
         rtrs_has_unknown(RTRS_MCRL2_SLOT(RTRS_ENGINE(m)), term, 0);
}

/* The operand makes it a test that costs nothing to the compiler. */
rtrs_word rtrs_primitive_cases_is_trying(rtrs_machine *m, rtrs_word operand, rtrs_word yes,
                                         rtrs_word no) {
  (void)operand;
  return is_trying(m) ? yes : no;
}

rtrs_word rtrs_primitive_cases_is_closed(rtrs_machine *m, rtrs_word term, rtrs_word yes,
                                         rtrs_word no) {
  return is_open(m, term) ? no : yes;
}

/* Whether the term has no unknown, or can't be the number. */
rtrs_word rtrs_primitive_cases_excludes(rtrs_machine *m, rtrs_word term, rtrs_word number,
                                        rtrs_word yes, rtrs_word no) {
  const rtrs_mcrl2 *l = RTRS_MCRL2_SLOT(RTRS_ENGINE(m));
  rtrs_bounds possible, excluded;
  if (!is_open(m, term)) return yes;
  possible = rtrs_bounds_of(l, term);
  excluded = rtrs_bounds_of(l, number);
  return rtrs_is_below(excluded.high, possible.low) || rtrs_is_below(possible.high, excluded.low)
             ? yes
             : no;
}

/* If the condition has an unknown: a term that shows it, and that equals no other. */
rtrs_word rtrs_primitive_cases_give_up(rtrs_machine *m, rtrs_word condition) {
  rtrs_mcrl2 *l = RTRS_MCRL2_SLOT(RTRS_ENGINE(m));
  rtrs_word parts[2];
  if (!is_open(m, condition)) return 0;
  parts[0] = rtrs_next_serial(l);
  parts[1] = condition;
  return rtrs_build_role(l, RTRS_ROLE_UNDECIDED, parts);
}
