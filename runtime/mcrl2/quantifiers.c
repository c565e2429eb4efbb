/* The primitives with which the library's `@search` runs a search, for a quantifier or a
   comparison.

   A search is *nested* if its predicate has unknowns of a search around it. All that it can do then
   is to spare that one some cases, so it soon gives up. */
#include <string.h>

#include "mcrl2/cases.h"
#include "mcrl2/unknowns.h"
#include "values/values.h"

#define NESTED_LIMIT 1000
#define QUIET_SHARE 100 /* a comparison gets this part of the limit */
#define MOST_QUIET_RESIDUES 8

enum {
  WANTS_TRUE = SEARCH_USER_FLAGS,
  IS_NESTED = SEARCH_USER_FLAGS << 1,
  IS_COMPARISON = SEARCH_USER_FLAGS << 2,
  WAS_TRYING = SEARCH_USER_FLAGS << 3, /* as it started */
  HAS_GAPS = SEARCH_USER_FLAGS << 4    /* it has left out values */
};

/* The place is the number of a row, a string, or -1 for a comparison. */
rtrs_word rtrs_primitive_cases_start(rtrs_machine *m, rtrs_word predicate, rtrs_word types,
                                     rtrs_word place, rtrs_word wanted) {
  rtrs_mcrl2 *l = RTRS_MCRL2(RTRS_ENGINE(m));
  rtrs_search s;
  if (!rtrs_start_search(l, &s, types)) return 0;
  s.place = place;
  if (rtrs_view_symbol(l->e, wanted) == l->truth) s.flags |= WANTS_TRUE;
  if (place == RTRS_SMALL(-1)) s.flags |= IS_COMPARISON;
  if (l->is_trying) s.flags |= WAS_TRYING | (rtrs_has_unknown(l, predicate, 0) ? IS_NESTED : 0);
  return rtrs_keep_search(l, &s);
}

/* The case to try, if there is one. */
rtrs_word rtrs_primitive_cases_next(rtrs_machine *m, rtrs_word kept) {
  rtrs_mcrl2 *l = RTRS_MCRL2(RTRS_ENGINE(m));
  rtrs_word first;
  rtrs_search s;
  if (!rtrs_resume_search(l, &s, kept) || (first = rtrs_first_case(l, &s)) == 0) return 0;
  l->is_trying = (s.flags & (WAS_TRYING | SEARCH_IS_OPEN)) != 0;
  return first;
}

static RTRS_NORETURN void report_limit(rtrs_mcrl2 *l, const rtrs_search *s) {
  const char *place = rtrs_row_after(l, (size_t)RTRS_SMALL_VALUE(s->place), "place");
  size_t size = place ? strlen(place) : 0;
  rtrs_string text;
  if (rtrs_open_string(&text, s->place)) {
    place = text.bytes;
    size = text.size;
  }
  l->is_trying = 0;
  rtrs_raise(l->e, RTRS_FAULT_CASES,
             "the '%s' at %.*s is undecided at the limit of %.0f cases; bound its variables, or "
             "raise --max-cases",
             s->flags & WANTS_TRUE ? "exists" : "forall", (int)(size < 600 ? size : 600),
             place ? place : "", rtrs_case_limit(l));
}

static int has_had_enough(rtrs_mcrl2 *l, const rtrs_search *s) {
  const double spent = (double)s->spent;
  const int has_many_residues = RTRS_LIST_LENGTH(s->residues) > RTRS_SMALL(MOST_QUIET_RESIDUES);
  if (s->flags & IS_NESTED) return has_many_residues || spent > NESTED_LIMIT;
  if (!(s->flags & SEARCH_IS_ENDLESS)) return 0;
  if (s->flags & IS_COMPARISON)
    return has_many_residues || spent > rtrs_case_limit(l) / QUIET_SHARE;
  if (spent > rtrs_case_limit(l)) report_limit(l, s);
  return 0;
}

static void take_residue(rtrs_mcrl2 *l, rtrs_search *s, rtrs_word residue) {
  const enum rtrs_refinement outcome =
      rtrs_refine_case(l, s, residue, (s->flags & WANTS_TRUE) != 0);
  if (outcome == RTRS_REFINED) return;
  if (outcome == RTRS_CANNOT_REFINE) {
    s->flags |= HAS_GAPS;
  } else {
    s->residues = rtrs_append_lists(l->e, s->residues, rtrs_list_from_words(l->e, 1, &residue));
  }
  rtrs_drop_case(l, s);
}

/* Takes what the predicate gives for the case. */
rtrs_word rtrs_primitive_cases_step(rtrs_machine *m, rtrs_word kept, rtrs_word result) {
  rtrs_mcrl2 *l = RTRS_MCRL2(RTRS_ENGINE(m));
  const unsigned symbol = rtrs_view_symbol(l->e, result);
  rtrs_search s;
  if (!rtrs_resume_search(l, &s, kept) || !rtrs_first_case(l, &s)) return 0;
  l->is_trying = (s.flags & WAS_TRYING) != 0;
  if (symbol == (s.flags & WANTS_TRUE ? l->truth : l->falsity)) {
    s.queue = rtrs_list_from_words(l->e, 0, NULL);
    s.residues = rtrs_list_from_words(l->e, 1, &result);
    s.flags &= ~(size_t)HAS_GAPS;
  } else if (symbol == l->truth || symbol == l->falsity) {
    rtrs_drop_case(l, &s);
  } else {
    take_residue(l, &s, result);
  }
  if (rtrs_first_case(l, &s) && has_had_enough(l, &s)) {
    s.queue = rtrs_list_from_words(l->e, 0, NULL);
    s.flags |= HAS_GAPS;
  }
  return rtrs_keep_search(l, &s);
}

/* The results that count: the wanted one, or else the stuck ones. It fails if there are gaps. */
rtrs_word rtrs_primitive_cases_outcome(rtrs_machine *m, rtrs_word kept) {
  rtrs_search s;
  if (!rtrs_resume_search(RTRS_MCRL2(RTRS_ENGINE(m)), &s, kept)) return 0;
  return s.flags & HAS_GAPS ? 0 : s.residues;
}
