/* The primitives on values and sorts; rtrs/primitives/mcrl2.def lists them. */
#include "mcrl2/language.h"

#define QUICK_DEPTH 6

enum verdict { IS_NOT, IS, DEPENDS_ON_ARGUMENTS };

static enum verdict judge_symbol(const rtrs_mcrl2 *l, unsigned symbol) {
  const enum rtrs_role role = ROLE_OF_SYMBOL(l, symbol);
  if (role == RTRS_ROLE_CONSTRUCTOR || symbol == RTRS_SYMBOL_LIST) return DEPENDS_ON_ARGUMENTS;
  return role == RTRS_ROLE_SET || role == RTRS_ROLE_BAG || role == RTRS_ROLE_RATIO ||
                 symbol == RTRS_SYMBOL_BIG_INTEGER
             ? IS
             : IS_NOT;
}

static int is_canonical_by_walk(rtrs_mcrl2 *l, rtrs_word term) {
  enum verdict verdict = IS;
  for (term = rtrs_start_walk(l, term); term; term = rtrs_walk_on(l, term, verdict != IS)) {
    verdict = judge_symbol(l, rtrs_view_symbol(l->e, term));
    if (verdict == IS_NOT) return 0;
  }
  return 1;
}

/* Most elements are shallow nodes, for which a walk is slow. */
static int is_canonical(rtrs_mcrl2 *l, rtrs_word term, unsigned depth) {
  size_t i;
  if (!RTRS_IS_NODE(term) || depth == QUICK_DEPTH || !RTRS_IS_PLAIN_HEADER(RTRS_NODE(term)[0]) ||
      ROLE_OF_SYMBOL(l, RTRS_SYMBOL_OF_NODE(l->e, term)) != RTRS_ROLE_CONSTRUCTOR) {
    return is_canonical_by_walk(l, term);
  }
  for (i = RTRS_ARITY(RTRS_NODE(term)[0]); i > 0; --i) {
    const rtrs_word field = RTRS_NODE(term)[i];
    if (!RTRS_IS_SMALL(field) && !is_canonical(l, field, depth + 1)) return 0;
  }
  return 1;
}

rtrs_word rtrs_primitive_data_canonical(rtrs_machine *m, rtrs_word term) {
  return RTRS_IS_SMALL(term) || is_canonical(RTRS_MCRL2(RTRS_ENGINE(m)), term, 0) ? term : 0;
}

rtrs_word rtrs_primitive_data_field(rtrs_machine *m, rtrs_word term, rtrs_word index) {
  const size_t position = (size_t)RTRS_SMALL_VALUE(index);
  if (!RTRS_IS_SMALL(index) || position >= rtrs_view_arity(RTRS_ENGINE(m), term)) return 0;
  return rtrs_view_argument(RTRS_ENGINE(m), term, position);
}

/* ---- Sorts ---- */

/* Null unless the word is a type with a form in this range. */
static const rtrs_type_info *info_within(rtrs_machine *m, rtrs_word word, enum rtrs_type_form least,
                                         enum rtrs_type_form greatest) {
  const rtrs_mcrl2 *l = RTRS_MCRL2(RTRS_ENGINE(m));
  const rtrs_type type = rtrs_type_of_word(l, word);
  if (type == NO_TYPE || FORM_OF(l, type) < least || FORM_OF(l, type) > greatest) return NULL;
  return TYPE_INFO(l, type);
}

rtrs_word rtrs_primitive_sort_element(rtrs_machine *m, rtrs_word sort) {
  const rtrs_type_info *info = info_within(m, sort, FORM_LIST, FORM_BAG);
  return info ? RTRS_SMALL(info->first) : 0;
}

rtrs_word rtrs_primitive_sort_is_set(rtrs_machine *m, rtrs_word sort) {
  return info_within(m, sort, FORM_FSET, FORM_SET) ? sort : 0;
}

rtrs_word rtrs_primitive_sort_is_bag(rtrs_machine *m, rtrs_word sort) {
  return info_within(m, sort, FORM_FBAG, FORM_BAG) ? sort : 0;
}

rtrs_word rtrs_primitive_sort_arguments(rtrs_machine *m, rtrs_word sort) {
  const rtrs_type_info *info;
  size_t count = 0;
  for (; (info = info_within(m, sort, FORM_FUNCTION, FORM_FUNCTION)) != NULL; ++count) {
    sort = RTRS_SMALL(info->second);
    RTRS_PUSH(RTRS_ENGINE(m), RTRS_SMALL(info->first));
  }
  return count ? rtrs_build_from_stack(RTRS_ENGINE(m), RTRS_SYMBOL_LIST, count) : 0;
}

rtrs_word rtrs_primitive_sort_result(rtrs_machine *m, rtrs_word sort) {
  const rtrs_type_info *info;
  rtrs_word result = 0;
  while ((info = info_within(m, sort, FORM_FUNCTION, FORM_FUNCTION)) != NULL) {
    result = sort = RTRS_SMALL(info->second);
  }
  return result;
}
